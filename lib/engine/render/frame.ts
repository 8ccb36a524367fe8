import { locate, TileworkError, type ErrorCode } from '../model/errors.js';
import { DEFAULT_LIMITS, exceeded } from '../model/limits.js';
import { asPart, Mixed, type Markup } from '../model/markup.js';
import type { Captures } from '../model/definition.js';
import type { Position } from '../model/position.js';
import type { Place } from '../escape/contexts/output-context.js';
import type { Recording } from '../features/cache/recording.js';
import type { Program } from './environment.js';
import { writerFor } from '../escape/writers/writer.js';
import type { Params, Render } from './state.js';
import { isFatal, type Steps } from './steps.js';
import { Tile } from '../compose/attribute-scope.js';

/** An entry of a program's position table. */
export interface Spot {
  readonly at: Position;
  readonly place?: Place | undefined;
  /** The definitions and templates that were inlined on the way here. */
  readonly labels: readonly string[];
  readonly depth: number;
  /** The template against which a relative path is resolved. */
  readonly file: string;
}

/** Where a render has got to. Each call, definition and template adds a link, and none is ever changed. */
export interface Site {
  readonly parent: Site | undefined;
  readonly labels: readonly string[];
  /** How many templates are open. */
  readonly depth: number;
  readonly tile: Tile;
  readonly at: Position | undefined;
  readonly file: string | undefined;
  /** Where output lands. At the top of a page it is not yet known: the first template decides. */
  readonly place: Place | undefined;
  /** Set in a capture, which collects parts in place of escaped text. */
  readonly parts: unknown[] | undefined;
  /** The page variables of the calling template, which an attribute's expression may read. */
  readonly page: Readonly<Record<string, unknown>> | undefined;
  /** What the loads of this tile and those around it returned. */
  readonly data: Readonly<Record<string, unknown>> | undefined;
  readonly params: Params | undefined;
  readonly captures: Captures | undefined;
  /** True outside the fragments that were asked for. */
  readonly muted: boolean;
  /** Set inside a cached tile that is being rendered. */
  readonly recording: Recording | undefined;
  /** On a link made by a call: which one. */
  readonly spot: Spot | undefined;
  /** On a link made by entering a template: its code. */
  readonly program: Program | undefined;
}

export const TOP: Site = {
  parent: undefined,
  labels: [],
  depth: 0,
  tile: new Tile(),
  at: undefined,
  file: undefined,
  place: undefined,
  parts: undefined,
  page: undefined,
  data: undefined,
  params: undefined,
  captures: undefined,
  muted: false,
  recording: undefined,
  spot: undefined,
  program: undefined,
};

/** A copy with some changes. Spelled out, since a spread gives sites many shapes, and takes ten times as long. */
export function changed(site: Site, changes: Partial<Site>): Site {
  const {
    parent,
    labels,
    depth,
    tile,
    at,
    file,
    place,
    parts,
    page,
    data,
    params,
    captures,
    muted,
    recording,
    spot,
    program,
  } = site;
  const copy = {
    parent,
    labels,
    depth,
    tile,
    at,
    file,
    place,
    parts,
    page,
    data,
    params,
    captures,
    muted,
    recording,
    spot,
    program,
  };
  return Object.assign(copy, changes);
}

export function callSite(parent: Site, spot: Spot, tile: Tile, parts: unknown[] | undefined, page: Site['page']): Site {
  const { at, place, labels, file } = spot;
  const { data, params, captures, muted, recording, program } = parent;
  const depth = parent.depth + spot.depth;
  return {
    parent,
    labels,
    depth,
    tile,
    at,
    file,
    place,
    parts,
    page,
    data,
    params,
    captures,
    muted,
    recording,
    spot,
    program,
  };
}

export function link(parent: Site, label: string | undefined, changes: Partial<Site>): Site {
  const labels = label === undefined ? [] : [label];
  return Object.assign(changed(parent, { parent, labels, spot: undefined }), changes);
}

/** The link for a template. */
export function enterTemplate(render: Render, site: Site, file: string, changes: Partial<Site>): Site {
  const { limits } = render.environment;
  if (site.depth < limits.tileDepth) return link(site, file, { depth: site.depth + 1, file, ...changes });
  const chain = [...chainOf(site), file];
  const cycle = chain.slice(chain.lastIndexOf(file, -2) + 1);
  const repeated = [...new Set(chain.slice(-Math.max(cycle.length, 12)))];
  throw exceeded(limits, 'tileDepth', `The nesting of tiles (${repeated.slice(-12).join(' > ')})`, site.at);
}

export function chainOf(site: Site): string[] {
  const links: (readonly string[])[] = [];
  for (let next: Site | undefined = site; next; next = next.parent) links.push(next.labels);
  return links.reverse().flat();
}

/** `error`, with the position and the chain that it lacks. */
export function failure(error: unknown, site: Site, spot?: Spot, code?: ErrorCode): TileworkError {
  if (error instanceof TileworkError && error.chain.length > 0 && error.file !== undefined) return error;
  const fault = error instanceof RangeError ? asLimit(error, site) : error;
  return locate(fault, spot?.at ?? site.at, [...chainOf(site), ...(spot?.labels ?? [])], code);
}

/** V8's own limits come first where a huge value is put together, or where each tile takes much of the stack. */
function asLimit(error: RangeError, { depth }: Site): Error {
  if (error.message === 'Invalid string length') return exceeded(DEFAULT_LIMITS, 'pageSize', 'A value');
  if (!error.message.includes('call stack') || depth < 50) return error;
  const reason = `The nesting of tiles has filled the stack, ${depth} deep, before the tileDepth limit`;
  return new TileworkError('LIMIT_EXCEEDED', reason, { hint: 'Does a tile insert itself?' });
}

/** An error as `c:catch` leaves it for the page. One that ends the whole render goes on its way. */
export function caught(error: unknown, render: Render): unknown {
  if (isFatal(error) || (error instanceof TileworkError && error.code === 'TIMED_OUT')) throw error;
  render.recording?.hideFailure();
  return error;
}

/** Where in its files a site is, as exactly as is known. */
export function positionOf({ at, file }: Site): Partial<Position> {
  return at ?? { file };
}

/** Writes data escaped for the site's place, or lands Markup there. */
export function write(render: Render, site: Site, value: unknown): void {
  if (site.parts) site.parts.push(asPart(value));
  else render.append(writerFor(site.place ?? render.environment.placeOf(''))(value, render, positionOf(site)));
}

/** What `run` writes, not yet escaped. */
export function* capture(site: Site, run: (site: Site) => Steps): Steps<Markup> {
  const parts: unknown[] = [];
  yield* run(changed(site, { parts }));
  return new Mixed(parts);
}
