import { TileworkError } from '../../model/errors.js';
import type { Position } from '../../model/position.js';
import { assetsOf } from '../assets.js';
import { TileApi } from '../../render/context.js';
import { overlay } from '../../values/instances.js';
import { preparerFailure, type PreparerObject } from '../../render/preparers.js';
import { NOTHING, RenderState } from '../../render/state.js';
import { isSameTile } from './same-tile.js';
import { readScope, UNSETTLED } from '../../render/scopes.js';
import { withChanges, type Frame } from '../../render/frame.js';
import { abandon, isPromise, runSync, type Steps } from '../../render/steps.js';

/** What a tile renders once it has its data. */
export type Content = (render: RenderState, frame: Frame) => Steps;

interface Load {
  readonly name: string;
  readonly frame: Frame;
  readonly context: TileApi;
  readonly result: unknown;
}

/** The loads that one render has started. */
export class Loads {
  /** Those whose tile the page has not reached yet. */
  readonly unclaimed = new Set<Load>();
  /** The templates whose remainder has been scouted. */
  readonly scouted = new Set<Frame>();

  /** All the scouts of a render together may pass as many tiles as the render itself. */
  constructor(public scoutTilesLeft: number) {}

  findUnclaimed(name: string, frame: Frame): Load | undefined {
    for (const load of this.unclaimed) if (isSameLoad(load, name, frame)) return load;
    return undefined;
  }

  /** Aborts those that the page never reached. */
  end(reason?: unknown): void {
    for (const { context } of this.unclaimed) TileApi.abort(context, reason);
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

  constructor(readonly real: RenderState) {
    this.known = [...real.loads!.unclaimed];
  }

  get unsettled(): boolean {
    return this.modelUnsettled || this.waiting > 0;
  }

  skips(frame: Frame): boolean {
    if (this.passing === undefined) return false;
    if (this.passing === frame.at) this.passing = undefined;
    return true;
  }
}

/** Renders a tile's content with the data of its load. */
export function* load(
  render: RenderState,
  frame: Frame,
  name: string,
  preparer: PreparerObject,
  content: Content,
): Steps {
  const { scouting } = render;
  if (scouting) {
    render.countCostlyTile(frame);
    const index = scouting.known.findIndex((known) => isSameLoad(known, name, frame));
    if (index >= 0) scouting.known.splice(index, 1);
    else if (!frame.muted && isKnown(frame)) start(scouting.real, frame, name, preparer);
    return yield* scoutWaiting(render, content, frame);
  }

  const loads = (render.loads ??= new Loads(render.environment.limits.tileCount));
  const early = loads.findUnclaimed(name, frame);
  const current = early ?? start(render, frame, name, preparer);
  loads.unclaimed.delete(current);
  if (isPromise(current.result) && !render.sync) lookAhead(render, frame, early ? undefined : content);

  let data: unknown;
  try {
    data = yield* TileApi.outcome(current.context, current.result);
    if (data != null && (typeof data !== 'object' || Array.isArray(data))) {
      throw new TileworkError('PREPARER_FAILED', `The load of "${name}" must return an object of variables`, {
        hint: 'Name the result, as in return { items }.',
      });
    }
  } catch (error) {
    throw preparerFailure(error, name, frame);
  }
  render.direct = NOTHING;
  if (data) frame.recording?.addLoaded(data);
  const outer = (variable: string): unknown => readScope(render, frame, 'request', variable);
  yield* content(render, withChanges(frame, { data: overlay(frame.data, data ?? undefined, outer) }));
}

function start(render: RenderState, frame: Frame, name: string, preparer: PreparerObject): Load {
  // Whether it starts early or not, a load sees no other load's data.
  const context = new TileApi(render, withChanges(frame, { attributes: frame.attributes.copy(), data: undefined }));
  let result: unknown;
  try {
    result = preparer.load!(context);
  } catch (error) {
    if (render.sync) throw preparerFailure(error, name, frame);
    result = Promise.reject(error);
  }
  // A query builder runs anew on each `then`, so it is asked once.
  if (isPromise(result)) abandon((result = Promise.resolve(result)) as Promise<unknown>);
  const started = { name, frame, context, result };
  render.loads!.unclaimed.add(started);
  return started;
}

/** Scouts the waiting tile's content, and then the rest of each template that the page is in. */
function lookAhead(real: RenderState, frame: Frame, content: Content | undefined): void {
  const loads = real.loads!;
  const { scouted, scoutTilesLeft } = loads;
  if (scoutTilesLeft <= 0) return;
  const calls: Frame[] = [];
  for (let call: Frame | undefined = frame; call; call = call.parent) {
    if (call.callSite && call.parent!.program && !scouted.has(call.parent!)) calls.push(call);
  }
  if (!content && calls.length === 0) return;
  const scout = scoutOf(real);
  const scouting = scout.scouting!;
  scout.tilesLeft = scoutTilesLeft;
  if (content) attempt(() => scoutWaiting(scout, content, frame));
  // The assets of a tile that may yet fail must not be sent ahead.
  const { tentative } = real;
  if (tentative) scout.assets = undefined;
  for (const { parent: entry, callSite } of calls) {
    scouted.add(entry!);
    scouting.passing = callSite!.at;
    attempt(() =>
      entry!.program!.scout().run(scout, withChanges(entry!, { attributes: entry!.attributes.copy(), parts: [] })),
    );
    if (tentative && entry!.depth > tentative.depth) scout.assets = undefined;
  }
  loads.scoutTilesLeft = scout.tilesLeft;
  if (scout.assets) assetsOf(real).foresee(scout.assets);
}

function scoutOf(real: RenderState): RenderState {
  const scout = new RenderState(real.environment, real.model, real.options, true);
  scout.direct = NOTHING;
  scout.written = real.copyWritten();
  scout.defined = real.defined && new Map(real.defined);
  scout.altered = real.altered;
  scout.fragments = real.fragments;
  scout.scouting = new Scouting(real);
  return scout;
}

function* scoutWaiting(scout: RenderState, content: Content, frame: Frame): Steps {
  const scouting = scout.scouting!;
  scouting.waiting++;
  try {
    yield* content(scout, withChanges(frame, { parts: [] }));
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

function isKnown({ attributes: tile }: Frame): boolean {
  return tile.names().every((name) => tile.get(name)!.value !== UNSETTLED);
}

function isSameLoad(load: Load, name: string, frame: Frame): boolean {
  return load.name === name && isSameTile(load.frame, frame);
}
