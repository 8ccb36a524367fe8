import { missingAttribute, noMatchingOption, unclosedTile } from '../compose/errors.js';
import { findOptions, optionsNameIn, withOption, withoutQuery } from '../compose/targets.js';
import { isRootContext, type OutputContext } from '../escape/contexts/output-context.js';
import { extensionOf, resolvePath } from '../files/paths.js';
import { differInEscaping, withEscapingOf } from './always-escaped.js';
import { evaluate } from './attributes.js';
import { pushTemplate, withChanges } from './frames.js';
import { capture, write } from './output.js';
import { withParams } from './request.js';
import { NOTHING, type Frame, type Program, type RenderState, type WrappedRenderer } from './state.js';
import type { Task } from './task.js';

/** A compiled template, or one section of it with the variables that it reads. */
interface CompiledCode {
  readonly path: string;
  readonly mayInline: boolean;
  readonly section?: number;
  readonly variables?: Frame['page'];
}

/**
 * Runs a template with the frame's attributes. With `mayInline`, the tiles that it inserts may be compiled into it.
 * Unless a `renderer` is given, the file's extension chooses its language.
 */
export function* includeTemplate(
  render: RenderState,
  frame: Frame,
  target: string,
  mayInline: boolean,
  renderer?: WrappedRenderer,
): Task {
  if (target === '') return;
  render.countTiles();
  const { environment } = render;
  const written = withoutQuery(target);
  const path = choosePath(render, frame, written);
  const query = target.slice(written.length);
  const here = query ? withChanges(frame, { params: withParams(render, frame, new URLSearchParams(query)) }) : frame;
  const fileRenderer = renderer ?? environment.fileRenderers.get(extensionOf(path));
  const run = (inner: Frame): Task =>
    fileRenderer ? runRenderer(render, inner, path, fileRenderer) : runCompiled(render, inner, { path, mayInline });
  const task = differInEscaping(environment, frame.file, path) ? withEscapingOf(render, here, path, run) : run(here);
  yield* environment.aroundTemplate?.(render, frame, path, task) ?? task;
}

/** Runs a section of a template, with the variables that it reads. */
export function includeSection(
  render: RenderState,
  frame: Frame,
  { file: path, id: section }: { readonly file: string; readonly id: number },
  variables: Frame['page'],
): Task {
  render.countTiles();
  const run = (inner: Frame): Task => runCompiled(render, inner, { path, mayInline: true, section, variables });
  return differInEscaping(render.environment, frame.file, path) ? withEscapingOf(render, frame, path, run) : run(frame);
}

/** A relative path starts from the current template. */
export function resolveAt({ file, recording }: Frame, path: string): string {
  if (recording && !path.startsWith('/')) recording.readRelativeTo(file);
  return resolvePath(path, file);
}

function choosePath(render: RenderState, frame: Frame, written: string): string {
  const name = optionsNameIn(written);
  if (name === undefined) return resolveAt(frame, written);
  frame.recording?.read('outer', name);
  const list = findOptions(frame.attributes, name);
  if (!list) throw missingAttribute(frame.attributes, name);
  const options = [evaluate(render, frame, list)].flat();
  const paths = options.map((option) => resolveAt(frame, withOption(written, name, option)));
  const found = paths.find((path) => render.environment.files.exists(path));
  if (found === undefined) throw noMatchingOption(written, paths);
  return found;
}

function* runRenderer(render: RenderState, frame: Frame, path: string, renderer: WrappedRenderer): Task {
  render.environment.files.check(path);
  const outputContext = startContext(render, frame, path);
  yield* renderer.run(render, pushTemplate(render, frame, path, { outputContext }), path, false);
}

/** Templates are compiled for root contexts alone. Anywhere else, one is captured, and escaped when that is written. */
function* runCompiled(render: RenderState, frame: Frame, code: CompiledCode): Task {
  const run = (here: Frame): Task => runProgram(render, here, code);
  if (isRootContext(startContext(render, frame, code.path))) yield* run(frame);
  else write(render, frame, yield* capture(frame, run));
}

function* runProgram(render: RenderState, frame: Frame, code: CompiledCode): Task {
  const { path, mayInline, section, variables: page = NOTHING } = code;
  const outputContext = startContext(render, frame, path);
  const inlined = mayInline ? findInlined(render, frame, code, outputContext) : undefined;
  const whole = inlined ?? render.environment.programs.template(path, outputContext, section);
  if (whole.unclosed && frame.outputContext) throw unclosedTile(path, whole.unclosed);
  const program = render.scouting ? whole.scout() : whole;
  const task = program.run(render, pushTemplate(render, frame, path, { outputContext, program, page }));
  if (task) yield* task;
}

function findInlined(
  render: RenderState,
  frame: Frame,
  { path, section }: CompiledCode,
  outputContext: OutputContext | undefined,
): Program | undefined {
  const { inlines, programs, limits } = render.environment;
  if (!inlines || render.namesChanged || render.fragments || render.scouting) return undefined;
  const program = programs.inlined(path, outputContext, frame.attributes, render.definitions, section);
  // Inlined code does not test the depth, so near the limit each tile has to be a call.
  return program && frame.depth + program.depth < limits.tileDepth ? program : undefined;
}

/** The output context in which a template begins. In a capture there is none. */
function startContext(render: RenderState, frame: Frame, path: string): OutputContext | undefined {
  return frame.parts ? undefined : (frame.outputContext ?? render.environment.rootContextOf(path));
}
