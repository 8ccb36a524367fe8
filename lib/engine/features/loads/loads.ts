import { TileworkError } from '../../model/errors.js';
import type { Position } from '../../model/position.js';
import { assetsOf } from '../assets.js';
import { Context } from '../../render/context.js';
import { overlay } from '../../values/instances.js';
import { preparerFailure, type PreparerObject } from '../../render/preparers.js';
import { NOTHING, Render } from '../../render/state.js';
import { isSameTile } from './same-tile.js';
import { readScope, UNSETTLED } from '../../render/scopes.js';
import { changed, type Site } from '../../render/frame.js';
import { abandon, isPromise, runSync, type Steps } from '../../render/steps.js';

/** What a tile renders once it has its data. */
export type Content = (render: Render, site: Site) => Steps;

interface Load {
  readonly name: string;
  readonly site: Site;
  readonly context: Context;
  readonly result: unknown;
}

/** The loads that one render has started. */
export class Loads {
  /** Those whose tile the page has not reached yet. */
  readonly unclaimed = new Set<Load>();
  /** The templates whose remainder has been scouted. */
  readonly scouted = new Set<Site>();

  /** All the scouts of a render together may pass as many tiles as the render itself. */
  constructor(public scoutTilesLeft: number) {}

  findUnclaimed(name: string, site: Site): Load | undefined {
    for (const load of this.unclaimed) if (isSameLoad(load, name, site)) return load;
    return undefined;
  }

  /** Aborts those that the page never reached. */
  end(reason?: unknown): void {
    for (const { context } of this.unclaimed) Context.abort(context, reason);
  }
}

/**
 * The state of a look ahead. A scout is a throwaway render of the same templates, without their output. It starts
 * the loads that it reaches, and leaves out whatever depends on something that has not happened yet.
 */
export class Scouting {
  modelUnsettled = false;
  /** How many tiles around it wait for their data. */
  waiting = 0;
  /** The call that the page is in. What comes before it has been rendered. */
  passing: Position | undefined;
  /** Loads that are under way and that this scout has yet to come across. */
  readonly known: Load[];

  constructor(readonly real: Render) {
    this.known = [...real.loads!.unclaimed];
  }

  get unsettled(): boolean {
    return this.modelUnsettled || this.waiting > 0;
  }

  skips(site: Site): boolean {
    if (this.passing === undefined) return false;
    if (this.passing === site.at) this.passing = undefined;
    return true;
  }
}

/** Renders a tile's content with the data of its load. */
export function* load(render: Render, site: Site, name: string, preparer: PreparerObject, content: Content): Steps {
  const { scouting } = render;
  if (scouting) {
    render.countCostlyTile(site);
    const index = scouting.known.findIndex((known) => isSameLoad(known, name, site));
    if (index >= 0) scouting.known.splice(index, 1);
    else if (!site.muted && isKnown(site)) start(scouting.real, site, name, preparer);
    return yield* scoutWaiting(render, content, site);
  }

  const loads = (render.loads ??= new Loads(render.environment.limits.tileCount));
  const early = loads.findUnclaimed(name, site);
  const current = early ?? start(render, site, name, preparer);
  loads.unclaimed.delete(current);
  if (isPromise(current.result) && !render.sync) lookAhead(render, site, early ? undefined : content);

  let data: unknown;
  try {
    data = yield* Context.outcome(current.context, current.result);
    if (data != null && (typeof data !== 'object' || Array.isArray(data))) {
      throw new TileworkError('PREPARER_FAILED', `The load of "${name}" must return an object of variables`, {
        hint: 'Name the result, as in return { items }.',
      });
    }
  } catch (error) {
    throw preparerFailure(error, name, site);
  }
  render.direct = NOTHING;
  if (data) site.recording?.addLoaded(data);
  const outer = (variable: string): unknown => readScope(render, site, 'request', variable);
  yield* content(render, changed(site, { data: overlay(site.data, data ?? undefined, outer) }));
}

function start(render: Render, site: Site, name: string, preparer: PreparerObject): Load {
  // Whether it starts early or not, a load sees no other load's data.
  const context = new Context(render, changed(site, { tile: site.tile.copy(), data: undefined }));
  let result: unknown;
  try {
    result = preparer.load!(context);
  } catch (error) {
    if (render.sync) throw preparerFailure(error, name, site);
    result = Promise.reject(error);
  }
  // A query builder runs anew on each `then`, so it is asked once.
  if (isPromise(result)) abandon((result = Promise.resolve(result)) as Promise<unknown>);
  const started = { name, site, context, result };
  render.loads!.unclaimed.add(started);
  return started;
}

/** Scouts the waiting tile's content, and then the rest of each template that the page is in. */
function lookAhead(real: Render, site: Site, content: Content | undefined): void {
  const loads = real.loads!;
  const { scouted, scoutTilesLeft } = loads;
  if (scoutTilesLeft <= 0) return;
  const calls: Site[] = [];
  for (let call: Site | undefined = site; call; call = call.parent) {
    if (call.spot && call.parent!.program && !scouted.has(call.parent!)) calls.push(call);
  }
  if (!content && calls.length === 0) return;
  const scout = scoutOf(real);
  const scouting = scout.scouting!;
  scout.tilesLeft = scoutTilesLeft;
  if (content) attempt(() => scoutWaiting(scout, content, site));
  // The assets of a tile that may yet fail must not be sent ahead.
  const { tentative } = real;
  if (tentative) scout.assets = undefined;
  for (const { parent: entry, spot } of calls) {
    scouted.add(entry!);
    scouting.passing = spot!.at;
    attempt(() => entry!.program!.scout().run(scout, changed(entry!, { tile: entry!.tile.copy(), parts: [] })));
    if (tentative && entry!.depth > tentative.depth) scout.assets = undefined;
  }
  loads.scoutTilesLeft = scout.tilesLeft;
  if (scout.assets) assetsOf(real).foresee(scout.assets);
}

function scoutOf(real: Render): Render {
  const scout = new Render(real.environment, real.model, real.options, true);
  scout.direct = NOTHING;
  scout.written = real.copyWritten();
  scout.defined = real.defined && new Map(real.defined);
  scout.altered = real.altered;
  scout.fragments = real.fragments;
  scout.scouting = new Scouting(real);
  return scout;
}

function* scoutWaiting(scout: Render, content: Content, site: Site): Steps {
  const scouting = scout.scouting!;
  scouting.waiting++;
  try {
    yield* content(scout, changed(site, { parts: [] }));
  } finally {
    scouting.waiting--;
  }
}

function attempt(run: () => Steps | undefined): void {
  try {
    const steps = run();
    if (steps) runSync(steps);
  } catch {
    // The page meets the same fault when it gets there, and reports it then.
  }
}

function isKnown({ tile }: Site): boolean {
  return tile.names().every((name) => tile.get(name)!.value !== UNSETTLED);
}

function isSameLoad(load: Load, name: string, site: Site): boolean {
  return load.name === name && isSameTile(load.site, site);
}
