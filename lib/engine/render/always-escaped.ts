// Under `compat` nothing is escaped, except in the languages that always escape. So a page changes its output context
// where it crosses between the two kinds, and what one kind hands to the other keeps its own escaping.

import type { AttributeScope } from '../compose/attribute-scope.js';
import { isRootContext, PLAIN, type OutputContext } from '../escape/contexts/output-context.js';
import { writerFor, type ContextDependentMarkup } from '../escape/writers/writer.js';
import { isText, LazyMarkup, Mixed, Trusted } from '../model/markup.js';
import { withChanges } from './frames.js';
import { capture, write } from './output.js';
import type { Frame, RenderState } from './state.js';
import type { Task } from './task.js';

class AlwaysEscaped extends Mixed implements ContextDependentMarkup {
  readonly #render: RenderState;
  readonly #root: OutputContext;

  constructor(value: unknown, render: RenderState, root: OutputContext) {
    super([value]);
    this.#render = render;
    this.#root = root;
  }

  partsAt(context: OutputContext): readonly unknown[] {
    if (context !== PLAIN) return this.mixedParts;
    return [new Trusted(writerFor(this.#root)(this.mixedParts[0], this.#render))];
  }
}

/** A value from the template `file`, which is escaped as it would be there, even where nothing else is. */
export function escapedAsIn<Value>(render: RenderState, file: string, value: Value): Value | Mixed {
  const { compat, rootContextOf } = render.environment;
  return compat ? new AlwaysEscaped(value, render, rootContextOf(file)) : value;
}

/** Whether one of two templates escapes, and the other does not because of `compat`. */
export function differInEscaping(
  { compat, rootContextOf }: Pick<RenderState['environment'], 'compat' | 'rootContextOf'>,
  one: string | undefined,
  other: string,
): boolean {
  return compat && one !== undefined && (rootContextOf(one) === PLAIN) !== (rootContextOf(other) === PLAIN);
}

/** Runs code of the template `path` from a frame whose own template differs from it in escaping. */
export function* withEscapingOf(render: RenderState, caller: Frame, path: string, run: (frame: Frame) => Task): Task {
  const root = render.environment.rootContextOf(path);
  const attributes = root === PLAIN ? withEscapedProps(render, caller) : caller.attributes;
  const frame = withChanges(caller, { attributes });
  if (!frame.parts && isRootContext(frame.outputContext))
    return yield* run(withChanges(frame, { outputContext: root }));
  const output = yield* capture(frame, run);
  write(render, caller, new Trusted(writerFor(root)(output, render, caller.at)));
}

function withEscapedProps(render: RenderState, { attributes, file = '' }: Frame): AttributeScope {
  let scope = attributes;
  for (const [name, attribute] of attributes.local) {
    const { written, value, type, position } = attribute;
    // A prop that data has named is not marked as written.
    const isProp = written !== undefined || (type === 'string' && !position);
    if (!isProp || !isText(value) || value instanceof LazyMarkup) continue;
    if (scope === attributes) scope = attributes.copy();
    scope.put(name, { ...attribute, value: escapedAsIn(render, file, value) }, false);
  }
  return scope;
}
