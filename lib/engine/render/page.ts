// The start and the end of a page.

import { requirePage } from '../compose/by-file.js';
import { BLANK_DEFINITION } from '../compose/lookup.js';
import { contentStep } from '../compose/step.js';
import { isPlainPath } from '../compose/targets.js';
import { PENDING_WRITES } from '../features/cache/pending-writes.js';
import { Fragments } from '../features/fragments/fragments.js';
import { checkFragments } from '../features/fragments/select.js';
import { abortUnusedLoads } from '../features/loads/loads.js';
import { withoutStandIn } from '../features/nonce.js';
import { extensionOf, resolvePath } from '../files/paths.js';
import type { Definition } from '../model/definition.js';
import { TileworkError } from '../model/errors.js';
import { Authored, Markup } from '../model/markup.js';
import { defineAll } from './defined.js';
import { locateError } from './errors.js';
import { renderDefinition } from './execute.js';
import { pushFrame, pushTemplate, TOP_FRAME, withChanges } from './frames.js';
import { permits } from './roles.js';
import { NOTHING, type RenderState, type Shortcut } from './state.js';
import { abortError, type Task } from './task.js';

/** Starts the page of a definition. If this returns no task, the page is already written. */
export function startDefinition(render: RenderState, name: string): Task | undefined {
  if (render.options.definitions) defineAll(render, render.options.definitions);
  return startPage(render, requirePage(render, name));
}

export function startTemplate(render: RenderState, target: string): Task | undefined {
  if (render.options.definitions) defineAll(render, render.options.definitions);
  const { environment } = render;
  const makeDefinition = (): Definition => ({ ...BLANK_DEFINITION, template: { value: new Authored(target) } });
  if (!isPlainPath(target)) return startPage(render, makeDefinition());
  const path = resolvePath(target);
  environment.files.check(path);
  // The definition is kept, so that its shortcut is found again.
  return startPage(render, environment.memo(`page ${render.definitions.locale} ${path}`, makeDefinition));
}

/** The text that is ready to be sent. Unless it `isLast`, more will follow. */
export function takeText(render: RenderState, isLast: boolean): string {
  const { assets, fragments } = render;
  const page = render.buffer.take();
  const text = withoutStandIn(render, fragments ? fragments.take() : page);
  if (!assets) return text;
  // A fragment joins a page that has its assets already, so those that no slot takes are not added at its end.
  return assets.fillSlots(text, isLast && !fragments);
}

function startPage(render: RenderState, definition: Definition): Task | undefined {
  const { signal, fragments } = render.options;
  if (signal?.aborted) throw abortError(signal);
  if (fragments?.length) render.fragments = new Fragments(fragments);

  const shortcut = render.fragments || render.namesChanged ? null : shortcutOf(render, definition);
  if (!shortcut) {
    const top = withChanges(TOP_FRAME, { muted: render.fragments !== undefined });
    return finishPage(render, definition, renderDefinition(render, top, definition));
  }
  render.tilesLeft--;
  const task = permits(render, shortcut.roles) ? shortcut.program.run(render, shortcut.frame) : undefined;
  return task && finishPage(render, definition, task);
}

function* finishPage(render: RenderState, definition: Definition, task: Task): Task {
  try {
    yield* task;
    if (render.fragments) checkFragments(render, render.fragments, definition);
  } catch (error) {
    abortUnusedLoads(render, error);
    throw locateError(error, TOP_FRAME);
  }
  abortUnusedLoads(render);
  const writes = render.existingState(PENDING_WRITES);
  if (writes && !render.sync) yield Promise.all(writes);
}

function shortcutOf(render: RenderState, definition: Definition): Shortcut | null {
  const { shortcuts } = render.environment;
  const known = shortcuts.get(definition);
  if (known !== undefined) return known;
  try {
    const shortcut = makeShortcut(render, definition);
    shortcuts.set(definition, shortcut);
    return shortcut;
  } catch (error) {
    // Without a shortcut the error gets its chain, and comes only if the page's roles let it get that far.
    if (error instanceof TileworkError) return null;
    throw error;
  }
}

/** Works out once what `renderDefinition` would work out for a page that only runs a compiled template. */
function makeShortcut(render: RenderState, definition: Definition): Shortcut | null {
  const { environment } = render;
  const { name, preparer, policy, assets, roles, captures } = definition;
  if (!environment.inlines || preparer || policy || assets?.length) return null;
  const step = contentStep(render, definition);
  if (step.kind !== 'template' || !(step.value instanceof Markup) || !isPlainPath(step.target)) return null;
  if (environment.fileRenderers.has(extensionOf(step.target))) return null;

  const path = resolvePath(step.target);
  const outputContext = environment.rootContextOf(path);
  const attributes = TOP_FRAME.attributes.enter(definition);
  const program = environment.programs.inlined(path, outputContext, attributes, render.definitions);
  if (!program || program.depth >= environment.limits.tileDepth) return null;
  const entered = pushFrame(TOP_FRAME, name, { attributes, captures });
  return { roles, program, frame: pushTemplate(render, entered, path, { outputContext, program, page: NOTHING }) };
}
