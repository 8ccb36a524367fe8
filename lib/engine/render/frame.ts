import { locate, TileworkError, type ErrorCode } from '../model/errors.js';
import { DEFAULT_LIMITS, exceeded } from '../model/limits.js';
import { asPart, Mixed, type Markup } from '../model/markup.js';
import type { Captures } from '../model/definition.js';
import type { Position } from '../model/position.js';
import type { OutputContext } from '../escape/contexts/output-context.js';
import type { Recording } from '../features/cache/recording.js';
import type { Program } from './environment.js';
import { writerFor } from '../escape/writers/writer.js';
import type { Params, RenderState } from './state.js';
import { isFatal, type Steps } from './steps.js';
import { AttributeScope } from '../compose/attribute-scope.js';

/** An entry of a program's position table. */
export interface CallSite {
  readonly at: Position;
  readonly outputContext?: OutputContext | undefined;
  /** The definitions and templates that were inlined on the way here. */
  readonly labels: readonly string[];
  readonly depth: number;
  /** The template against which a relative path is resolved. */
  readonly file: string;
}

/** Where a render has got to. Each call, definition and template adds a link, and none is ever changed. */
export interface Frame {
  readonly parent: Frame | undefined;
  readonly labels: readonly string[];
  /** How many templates are open. */
  readonly depth: number;
  readonly attributes: AttributeScope;
  readonly at: Position | undefined;
  readonly file: string | undefined;
  /** Where output lands. At the top of a page it is not yet known: the first template decides. */
  readonly outputContext: OutputContext | undefined;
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
  readonly callSite: CallSite | undefined;
  /** On a link made by entering a template: its code. */
  readonly program: Program | undefined;
}

export const TOP_FRAME: Frame = {
  parent: undefined,
  labels: [],
  depth: 0,
  attributes: new AttributeScope(),
  at: undefined,
  file: undefined,
  outputContext: undefined,
  parts: undefined,
  page: undefined,
  data: undefined,
  params: undefined,
  captures: undefined,
  muted: false,
  recording: undefined,
  callSite: undefined,
  program: undefined,
};

/** A copy with some changes. Spelled out, since a spread gives frames many shapes, and takes ten times as long. */
export function withChanges(frame: Frame, changes: Partial<Frame>): Frame {
  const {
    parent,
    labels,
    depth,
    attributes,
    at,
    file,
    outputContext,
    parts,
    page,
    data,
    params,
    captures,
    muted,
    recording,
    callSite,
    program,
  } = frame;
  const copy = {
    parent,
    labels,
    depth,
    attributes,
    at,
    file,
    outputContext,
    parts,
    page,
    data,
    params,
    captures,
    muted,
    recording,
    callSite,
    program,
  };
  return Object.assign(copy, changes);
}

export function pushCall(
  parent: Frame,
  callSite: CallSite,
  attributes: AttributeScope,
  parts: unknown[] | undefined,
  page: Frame['page'],
): Frame {
  const { at, outputContext, labels, file } = callSite;
  const { data, params, captures, muted, recording, program } = parent;
  const depth = parent.depth + callSite.depth;
  return {
    parent,
    labels,
    depth,
    attributes,
    at,
    file,
    outputContext,
    parts,
    page,
    data,
    params,
    captures,
    muted,
    recording,
    callSite,
    program,
  };
}

export function pushFrame(parent: Frame, label: string | undefined, changes: Partial<Frame>): Frame {
  const labels = label === undefined ? [] : [label];
  return Object.assign(withChanges(parent, { parent, labels, callSite: undefined }), changes);
}

/** The link for a template. */
export function enterTemplate(render: RenderState, frame: Frame, file: string, changes: Partial<Frame>): Frame {
  const { limits } = render.environment;
  if (frame.depth < limits.tileDepth) return pushFrame(frame, file, { depth: frame.depth + 1, file, ...changes });
  const chain = [...chainOf(frame), file];
  const cycle = chain.slice(chain.lastIndexOf(file, -2) + 1);
  const repeated = [...new Set(chain.slice(-Math.max(cycle.length, 12)))];
  throw exceeded(limits, 'tileDepth', `The nesting of tiles (${repeated.slice(-12).join(' > ')})`, frame.at);
}

export function chainOf(frame: Frame): string[] {
  const links: (readonly string[])[] = [];
  for (let next: Frame | undefined = frame; next; next = next.parent) links.push(next.labels);
  return links.reverse().flat();
}

/** `error`, with the position and the chain that it lacks. */
export function locateError(error: unknown, frame: Frame, callSite?: CallSite, code?: ErrorCode): TileworkError {
  if (error instanceof TileworkError && error.chain.length > 0 && error.file !== undefined) return error;
  const fault = error instanceof RangeError ? asLimit(error, frame) : error;
  return locate(fault, callSite?.at ?? frame.at, [...chainOf(frame), ...(callSite?.labels ?? [])], code);
}

/** V8's own limits come first where a huge value is put together, or where each tile takes much of the stack. */
function asLimit(error: RangeError, { depth }: Frame): Error {
  if (error.message === 'Invalid string length') return exceeded(DEFAULT_LIMITS, 'pageSize', 'A value');
  if (!error.message.includes('call stack') || depth < 50) return error;
  const reason = `The nesting of tiles has filled the stack, ${depth} deep, before the tileDepth limit`;
  return new TileworkError('LIMIT_EXCEEDED', reason, { hint: 'Does a tile insert itself?' });
}

/** An error as `c:catch` leaves it for the page. One that ends the whole render goes on its way. */
export function caught(error: unknown, render: RenderState): unknown {
  if (isFatal(error) || (error instanceof TileworkError && error.code === 'TIMED_OUT')) throw error;
  render.recording?.hideFailure();
  return error;
}

/** Where in its files a frame is, as exactly as is known. */
export function positionOf({ at, file }: Frame): Partial<Position> {
  return at ?? { file };
}

/** Writes data escaped for the frame's place, or lands Markup there. */
export function write(render: RenderState, frame: Frame, value: unknown): void {
  if (frame.parts) frame.parts.push(asPart(value));
  else
    render.append(
      writerFor(frame.outputContext ?? render.environment.rootContextOf(''))(value, render, positionOf(frame)),
    );
}

/** What `run` writes, not yet escaped. */
export function* capture(frame: Frame, run: (frame: Frame) => Steps): Steps<Markup> {
  const parts: unknown[] = [];
  yield* run(withChanges(frame, { parts }));
  return new Mixed(parts);
}
