// When a page first waits for a load, a scout runs through the rest of it, so that the other loads start at once.

import { UNSETTLED } from '../../model/unsettled.js';
import { withChanges } from '../../render/frames.js';
import type { Loader } from '../../render/preparers.js';
import { NOTHING, RenderState, type CallSite, type Frame, type Program, type StateKey } from '../../render/state.js';
import { runSync, type Task } from '../../render/task.js';
import { assetsOf } from '../assets/add.js';
import { Scouting } from './scouting.js';
import { startLoad, takeLoad, UNUSED_LOADS } from './started.js';

/** What a tile renders once it has its data. It is given the page's render, or a scout. */
export type Content = (render: RenderState, frame: Frame) => Task;

/** A template that the page is in, and the call in it that has not returned. */
interface OpenTemplate {
  readonly frame: Frame;
  readonly program: Program;
  readonly callSite: CallSite;
}

/** What a page keeps from one scout to the next. Together they may pass as many tiles as the page itself. */
const PROGRESS: StateKey<{ readonly scouted: Set<Frame>; tilesLeft: number }> = {
  create: ({ environment }) => ({ scouted: new Set(), tilesLeft: environment.limits.tileCount }),
};

/** The render that a scout looks ahead for. */
const PAGE_OF_SCOUT = new WeakMap<RenderState, RenderState>();

/** Scouts the `content` of the tile that waits, and then the rest of each template that the page is in. */
export function lookAhead(page: RenderState, frame: Frame, content: Content | undefined): void {
  const progress = page.stateOf(PROGRESS);
  if (progress.tilesLeft <= 0) return;
  const templates = openTemplates(frame, progress.scouted);
  if (!content && templates.length === 0) return;

  const scouting = new Scouting();
  const scout = createScout(page, scouting);
  scout.tilesLeft = progress.tilesLeft;
  if (content) runQuietly(() => scoutContent(scout, scouting, frame, content));
  // The assets of a tile that may still give way to its fallback must not be sent ahead.
  const provisional = page.assets?.provisional;
  if (provisional) scout.assets = undefined;

  for (const { frame: entry, program, callSite } of templates) {
    progress.scouted.add(entry);
    scouting.resumeAfter(callSite.at);
    runQuietly(() =>
      program.scout().run(scout, withChanges(entry, { attributes: entry.attributes.copy(), parts: [] })),
    );
    if (provisional && entry.depth > provisional.depth) scout.assets = undefined;
  }
  progress.tilesLeft = scout.tilesLeft;
  if (scout.assets) assetsOf(page).foresee(scout.assets);
}

/** What a scout does at a tile that has a load: it starts the load for its page, and goes on without the data. */
export function scoutLoad(
  scout: RenderState,
  scouting: Scouting,
  frame: Frame,
  loader: Loader,
  content: Content,
): Task {
  scout.countCostlyTile(frame);
  const page = PAGE_OF_SCOUT.get(scout);
  const isStarted = takeLoad(scout.stateOf(UNUSED_LOADS), loader.name, frame) !== undefined;
  const areAttributesKnown = frame.attributes.entries().every(([, { value }]) => value !== UNSETTLED);
  if (page && !isStarted && !frame.muted && areAttributesKnown) {
    page.stateOf(UNUSED_LOADS).add(startLoad(page, frame, loader));
  }
  return scoutContent(scout, scouting, frame, content);
}

/** Those that have not been scouted, the innermost first. */
function openTemplates(frame: Frame, scouted: ReadonlySet<Frame>): OpenTemplate[] {
  const templates: OpenTemplate[] = [];
  for (let call = frame; call.parent; call = call.parent) {
    const { parent, callSite } = call;
    if (callSite && parent.program && !scouted.has(parent)) {
      templates.push({ frame: parent, program: parent.program, callSite });
    }
  }
  return templates;
}

function createScout(page: RenderState, scouting: Scouting): RenderState {
  const scout = new RenderState(page.environment, page.model, page.options, true);
  scout.scouting = scouting;
  scout.directModel = NOTHING;
  scout.assigned = page.copyAssigned();
  scout.defined = page.defined && new Map(page.defined);
  scout.namesChanged = page.namesChanged;
  scout.fragments = page.fragments;
  for (const load of page.stateOf(UNUSED_LOADS)) scout.stateOf(UNUSED_LOADS).add(load);
  PAGE_OF_SCOUT.set(scout, page);
  return scout;
}

function* scoutContent(scout: RenderState, scouting: Scouting, frame: Frame, content: Content): Task {
  scouting.waitingTiles++;
  try {
    yield* content(scout, withChanges(frame, { parts: [] }));
  } finally {
    scouting.waitingTiles--;
  }
}

function runQuietly(start: () => Task | undefined): void {
  try {
    const task = start();
    if (task) runSync(task);
  } catch {
    // The page meets the same error when it gets there, and reports it then.
  }
}
