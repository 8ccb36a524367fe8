import { isRootContext, type OutputContext } from '../escape/contexts/output-context.js';
import { writerFor } from '../escape/writers/writer.js';
import { asPart, Mixed, type Markup } from '../model/markup.js';
import { positionOf, withChanges } from './frames.js';
import type { Frame, RenderState } from './state.js';
import type { Task } from './task.js';

/** Writes a value, escaped for the frame's output context. In a capture it is kept as it is. */
export function write(render: RenderState, frame: Frame, value: unknown): void {
  if (frame.parts) {
    frame.parts.push(asPart(value));
    return;
  }
  const writer = writerFor(frame.outputContext ?? render.environment.defaultContext);
  render.buffer.append(writer(value, render, positionOf(frame)));
}

/** What `run` writes, not yet escaped. */
export function* capture(frame: Frame, run: (frame: Frame) => Task): Task<Markup> {
  const parts: unknown[] = [];
  yield* run(withChanges(frame, { parts }));
  return new Mixed(parts);
}

/** What finished text is escaped for, if it is made for a frame but not written there. */
export function nearestRootContext(render: RenderState, { outputContext, file }: Frame): OutputContext {
  if (outputContext && isRootContext(outputContext)) return outputContext;
  const { compat, defaultContext, rootContextOf } = render.environment;
  // Some languages escape even under compat.
  return compat && file !== undefined ? rootContextOf(file) : defaultContext;
}
