import type { AttributeScope } from '../../compose/attribute-scope.js';
import { reachOf } from '../../compose/reach.js';
import { writerFor } from '../../escape/writers/writer.js';
import type { Definition } from '../../model/definition.js';
import { TileworkError } from '../../model/errors.js';
import { didYouMean } from '../../model/suggest.js';
import { TOP_FRAME, withChanges } from '../../render/frames.js';
import { capture, nearestRootContext } from '../../render/output.js';
import type { Frame, RenderState } from '../../render/state.js';
import type { Task } from '../../render/task.js';
import type { Fragments } from './fragments.js';

/** Shows the attribute `name` in a muted frame, and keeps its output if it is one of the fragments. */
export function* selectFragment(render: RenderState, frame: Frame, name: string, show: (frame: Frame) => Task): Task {
  const { fragments } = render;
  if (!fragments?.names.includes(name)) return yield* show(frame);
  const unmuted = withChanges(frame, { muted: false });
  if (render.scouting) return yield* show(unmuted);
  fragments.seen.add(name);
  try {
    const output = yield* capture(unmuted, show);
    fragments.append(writerFor(nearestRootContext(render, frame))(output, render, frame.at));
  } catch (error) {
    fragments.hasFailed = true;
    throw error;
  }
}

/** Whether a tile that failed may show its fallback. No one sees a muted one, so it must not hide a fragment's failure. */
export function mayFallBack({ fragments }: RenderState, frame: Frame, error: TileworkError): boolean {
  if (!fragments || !frame.muted) return true;
  fragments.hiddenError ??= error;
  return !fragments.hasFailed;
}

/** If not, a muted tile's load need not run. */
export function mayHoldFragment(render: RenderState, attributes: AttributeScope, definition: Definition): boolean {
  const { inserted, isComplete } = reachOf(render, attributes, definition);
  const wanted = render.fragments?.names ?? [];
  return !isComplete || wanted.some((name) => inserted.has(name));
}

/** At the end of a page. A fragment that a role or a condition hid is empty, but one that the page lacks is an error. */
export function checkFragments(render: RenderState, fragments: Fragments, page: Definition): void {
  const unseen = fragments.names.filter((name) => !fragments.seen.has(name));
  if (unseen.length === 0) return;
  const { inserted } = reachOf(render, TOP_FRAME.attributes.enter(page), page);
  const unknown = unseen.find((name) => !inserted.has(name));
  if (unknown !== undefined) {
    const reason = `The page "${page.name ?? page.template?.value}" inserts no attribute "${unknown}"`;
    throw new TileworkError('FRAGMENT_NOT_FOUND', reason, { hint: didYouMean(unknown, inserted) });
  }
  if (fragments.hiddenError) throw fragments.hiddenError;
}
