import { TileworkError } from '../model/errors.js';
import { toText } from '../values/text.js';
import { extensionOf, resolvePath } from '../files/paths.js';
import { HTML, PLAIN, XML, type OutputContext } from '../escape/contexts/output-context.js';
import { evaluate, missingAttribute } from './attributes.js';
import { NOTHING, type RenderState } from './state.js';
import { runRenderer, type RenderFunction } from './renderer.js';
import { withParams } from './request.js';
import { withChanges, capture, enterTemplate, write, type Frame } from './frame.js';
import type { Steps } from './steps.js';

/** Templates are compiled for these places alone. Anywhere else, one is captured and then lands. */
export function isRootContext(outputContext: OutputContext | undefined): boolean {
  return outputContext === HTML || outputContext === PLAIN || outputContext === XML;
}

/** Whether a template's path is more than a path: it has parameters or options. */
export function isPlainPath(target: string): boolean {
  return !target.includes('?') && !target.includes('{options[');
}

/** Whether the renderer of a type does no more than run the template at a path. */
export function runsTemplate(type: string, path: string): boolean {
  return type === 'template' || (type === 'freemarker' && /\.ftl[hx]?$/i.test(path));
}

/** Runs a template in the frame's tile. With `inline`, the tiles that it inserts may be compiled into it. */
export function* includeTemplate(
  render: RenderState,
  frame: Frame,
  target: string,
  inline: boolean,
  chosen?: RenderFunction,
): Steps {
  if (target === '') return;
  render.countTiles();
  const { environment } = render;
  const query = target.indexOf('?');
  const params = query < 0 ? frame.params : withParams(render, frame, new URLSearchParams(target.slice(query)));
  const path = choosePath(render, frame, query < 0 ? target : target.slice(0, query));
  const steps = runFile(render, frame, path, params, inline, chosen ?? environment.engines.get(extensionOf(path)));
  yield* environment.around?.(render, frame, path, steps) ?? steps;
}

function* runFile(
  render: RenderState,
  frame: Frame,
  path: string,
  params: Frame['params'],
  inline: boolean,
  engine: RenderFunction | undefined,
): Steps {
  const { environment } = render;
  const outputContext = frame.parts ? undefined : (frame.outputContext ?? environment.rootContextOf(path));
  if (engine) {
    environment.files.check(path);
    return yield* runRenderer(
      render,
      enterTemplate(render, frame, path, { params, outputContext }),
      engine,
      path,
      false,
    );
  }
  const run = (here: Frame): Steps => runTemplate(render, withChanges(here, { params }), path, inline);
  if (isRootContext(outputContext)) yield* run(frame);
  else write(render, frame, yield* capture(frame, run));
}

function* runTemplate(render: RenderState, frame: Frame, path: string, inline: boolean): Steps {
  const { environment } = render;
  const outputContext = frame.parts ? undefined : (frame.outputContext ?? environment.rootContextOf(path));
  const { programs, limits } = environment;
  const inlines = inline && environment.inlines && !render.altered && !render.fragments && !render.scouting;
  let program = inlines ? programs.inlined(path, outputContext, frame.attributes, render.definitions) : undefined;
  if (!program || frame.depth + program.depth >= limits.tileDepth) program = programs.template(path, outputContext);
  if (program.unclosed && frame.outputContext) throw unclosedTile(path, program.unclosed);
  if (render.scouting) program = program.scout();
  const steps = program.run(render, enterTemplate(render, frame, path, { outputContext, program, page: NOTHING }));
  if (steps) yield* steps;
}

export function unclosedTile(file: string, unclosed: string): TileworkError {
  return new TileworkError('CONTEXT_UNDECIDED', `The tile ${file} ends inside ${unclosed}`, {
    hint: 'Close it in the same file, or join the files with <%@ include file="…" %>.',
  });
}

/** A relative path starts from the current template. */
export function resolveAt({ file, recording }: Frame, path: string): string {
  if (recording && !path.startsWith('/')) recording.readRelativeTo(file);
  return resolvePath(path, file);
}

/** Resolves Tiles' `{options[list]}`: the first of the list's values that makes the path exist. */
function choosePath(render: RenderState, frame: Frame, target: string): string {
  const match = target.includes('{options[') ? /\{options\[([^\]{]+)\]\}/.exec(target) : null;
  if (!match) return resolveAt(frame, target);
  frame.recording?.read('outer', match[1]);
  const list = frame.attributes.get(match[1]!) ?? frame.attributes.outer?.get(match[1]!);
  if (!list) throw missingAttribute(frame.attributes, match[1]!);
  const options = [evaluate(render, frame, list)].flat();
  const paths = options.map((option) => resolveAt(frame, target.split(match[0]).join(toText(option))));
  const found = paths.find((path) => render.environment.files.exists(path));
  if (found !== undefined) return found;
  throw new TileworkError('TEMPLATE_NOT_FOUND', `No template for ${target}: tried ${paths.join(', ') || 'nothing'}`, {
    missing: { name: target },
  });
}
