import { TileworkError } from '../model/errors.js';
import { Authored, Markup } from '../model/markup.js';
import type { Definition } from '../model/definition.js';
import { definitionsFrom } from '../definitions/read/input.js';
import { extensionOf, resolvePath } from '../files/paths.js';
import { BLANK, define, findDefinition, renderDefinition } from './definitions.js';
import type { Shortcut } from './environment.js';
import { Fragments } from '../features/fragments.js';
import { NOTHING, permits, type RenderState } from './state.js';
import { withChanges, enterTemplate, locateError, pushFrame, TOP_FRAME } from './frame.js';
import { abortError, type Steps } from './steps.js';
import { isPlainPath, runsTemplate } from './templates.js';

/** Starts the page of a definition. One that needs no steps is written by the time this returns. */
export function startDefinition(render: RenderState, name: string): Steps | undefined {
  if (render.options.definitions) defineAll(render);
  return start(render, findDefinition(render, name));
}

export function startTemplate(render: RenderState, target: string): Steps | undefined {
  if (render.options.definitions) defineAll(render);
  const { environment } = render;
  const make = (): Definition => ({ ...BLANK, template: { value: new Authored(target) } });
  if (!isPlainPath(target)) return start(render, make());
  const path = resolvePath(target);
  environment.files.check(path);
  return start(render, environment.memo(`page ${render.definitions.locale} ${path}`, make));
}

/** The text that is ready. Unless it is the `last`, more will follow. */
export function takeText(render: RenderState, last: boolean): string {
  const text = render.take();
  if (!render.fragments) return render.assets ? render.assets.fill(text, last, render.tentative?.assets) : text;
  // The page that a fragment joins has its assets already.
  return render.assets ? render.assets.fill(render.fragments.take(), false) : render.fragments.take();
}

function start(render: RenderState, definition: Definition): Steps | undefined {
  const { signal, fragments } = render.options;
  if (signal?.aborted) throw abortError(signal);
  if (fragments?.length) render.fragments = new Fragments(fragments);
  const shortcut = render.fragments || render.altered ? null : shortcutOf(render, definition);
  if (!shortcut)
    return run(
      render,
      definition,
      renderDefinition(render, withChanges(TOP_FRAME, { muted: !!render.fragments }), definition),
    );
  render.tilesLeft--;
  const steps = permits(render, shortcut.roles) ? shortcut.program.run(render, shortcut.frame) : undefined;
  return steps && run(render, definition, steps);
}

function* run(render: RenderState, definition: Definition, steps: Steps): Steps {
  try {
    yield* steps;
    const { name, template } = definition;
    render.fragments?.check(render, name ?? String(template?.value), TOP_FRAME.attributes.enter(definition), template);
  } catch (error) {
    render.loads?.end(error);
    throw locateError(error, TOP_FRAME);
  }
  render.loads?.end();
  if (render.storing && !render.sync) yield Promise.all(render.storing);
}

/** Most pages have no preparer and no policy. All that the runtime would work out for one is kept. */
function shortcutOf(render: RenderState, definition: Definition): Shortcut | null {
  const { environment } = render;
  const known = environment.shortcuts.get(definition);
  if (known !== undefined) return known;
  const { name, template, templateType = 'template', preparer, policy, assets, roles, captures } = definition;
  const target = template?.value instanceof Markup ? String(template.value) : '';
  const plain =
    runsTemplate(templateType, target) && !preparer && !policy && !assets?.length && target && isPlainPath(target);
  let shortcut: Shortcut | null = null;
  if (plain && environment.inlines && !environment.engines.has(extensionOf(target))) {
    try {
      const path = resolvePath(target);
      const [outputContext, tile] = [environment.rootContextOf(path), TOP_FRAME.attributes.enter(definition)];
      const program = environment.programs.inlined(path, outputContext, tile, render.definitions);
      const frame = enterTemplate(render, pushFrame(TOP_FRAME, name, { attributes: tile, captures }), path, {
        outputContext,
        program,
        page: NOTHING,
      });
      if (program && program.depth < environment.limits.tileDepth) shortcut = { roles, program, frame };
    } catch (error) {
      // The long way reports it with its chain, and only if the page's roles let it get that far.
      if (error instanceof TileworkError) return null;
      throw error;
    }
  }
  environment.shortcuts.set(definition, shortcut);
  return shortcut;
}

function defineAll(render: RenderState): void {
  const declared = definitionsFrom(render.options.definitions!, 'the option definitions', render.environment);
  const pending = new Map(declared.map((definition) => [definition.name!, definition]));
  const register = (definition: Definition | undefined, children: readonly string[] = []): void => {
    if (!definition || !pending.delete(definition.name!)) return;
    const [parent, chain] = [definition.extends, [...children, definition.name!]];
    // One may extend the container's definition that it replaces.
    if (parent !== undefined && chain.includes(parent) && !render.definitions.find(parent))
      throw new TileworkError(
        'INHERITANCE_CYCLE',
        `Inheritance runs in a cycle: ${[...chain, parent].join(' extends ')}`,
      );
    if (parent !== undefined) register(pending.get(parent), chain);
    define(render, definition.name!, definition);
  };
  for (const definition of declared) register(definition);
}
