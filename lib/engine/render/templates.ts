import { TileworkError } from '../model/errors.js';
import { toText } from '../values/text.js';
import { extensionOf, resolvePath } from '../files/paths.js';
import { HTML, PLAIN, XML, type Place } from '../escape/contexts/output-context.js';
import { evaluate, missingAttribute } from './attributes.js';
import { NOTHING, type Render } from './state.js';
import { runRenderer, type RenderFunction } from './renderer.js';
import { withParams } from './request.js';
import { changed, capture, enterTemplate, write, type Site } from './frame.js';
import type { Steps } from './steps.js';

/** Templates are compiled for these places alone. Anywhere else, one is captured and then lands. */
export function isRootPlace(place: Place | undefined): boolean {
  return place === HTML || place === PLAIN || place === XML;
}

/** Whether a template's path is more than a path: it has parameters or options. */
export function isPlainPath(target: string): boolean {
  return !target.includes('?') && !target.includes('{options[');
}

/** Whether the renderer of a type does no more than run the template at a path. */
export function runsTemplate(type: string, path: string): boolean {
  return type === 'template' || (type === 'freemarker' && /\.ftl[hx]?$/i.test(path));
}

/** Runs a template in the site's tile. With `inline`, the tiles that it inserts may be compiled into it. */
export function* includeTemplate(
  render: Render,
  site: Site,
  target: string,
  inline: boolean,
  chosen?: RenderFunction,
): Steps {
  if (target === '') return;
  render.countTiles();
  const { environment } = render;
  const query = target.indexOf('?');
  const params = query < 0 ? site.params : withParams(render, site, new URLSearchParams(target.slice(query)));
  const path = choosePath(render, site, query < 0 ? target : target.slice(0, query));
  const steps = runFile(render, site, path, params, inline, chosen ?? environment.engines.get(extensionOf(path)));
  yield* environment.around?.(render, site, path, steps) ?? steps;
}

function* runFile(
  render: Render,
  site: Site,
  path: string,
  params: Site['params'],
  inline: boolean,
  engine: RenderFunction | undefined,
): Steps {
  const { environment } = render;
  const place = site.parts ? undefined : (site.place ?? environment.placeOf(path));
  if (engine) {
    environment.files.check(path);
    return yield* runRenderer(render, enterTemplate(render, site, path, { params, place }), engine, path, false);
  }
  const run = (here: Site): Steps => runTemplate(render, changed(here, { params }), path, inline);
  if (isRootPlace(place)) yield* run(site);
  else write(render, site, yield* capture(site, run));
}

function* runTemplate(render: Render, site: Site, path: string, inline: boolean): Steps {
  const { environment } = render;
  const place = site.parts ? undefined : (site.place ?? environment.placeOf(path));
  const { programs, limits } = environment;
  const inlines = inline && environment.inlines && !render.altered && !render.fragments && !render.scouting;
  let program = inlines ? programs.inlined(path, place, site.tile, render.definitions) : undefined;
  if (!program || site.depth + program.depth >= limits.tileDepth) program = programs.template(path, place);
  if (program.unclosed && site.place) throw unclosedTile(path, program.unclosed);
  if (render.scouting) program = program.scout();
  const steps = program.run(render, enterTemplate(render, site, path, { place, program, page: NOTHING }));
  if (steps) yield* steps;
}

export function unclosedTile(file: string, unclosed: string): TileworkError {
  return new TileworkError('CONTEXT_UNDECIDED', `The tile ${file} ends inside ${unclosed}`, {
    hint: 'Close it in the same file, or join the files with <%@ include file="…" %>.',
  });
}

/** A relative path starts from the current template. */
export function resolveAt({ file, recording }: Site, path: string): string {
  if (recording && !path.startsWith('/')) recording.readRelativeTo(file);
  return resolvePath(path, file);
}

/** Resolves Tiles' `{options[list]}`: the first of the list's values that makes the path exist. */
function choosePath(render: Render, site: Site, target: string): string {
  const match = target.includes('{options[') ? /\{options\[([^\]{]+)\]\}/.exec(target) : null;
  if (!match) return resolveAt(site, target);
  site.recording?.read('outer', match[1]);
  const list = site.tile.get(match[1]!) ?? site.tile.outer?.get(match[1]!);
  if (!list) throw missingAttribute(site.tile, match[1]!);
  const options = [evaluate(render, site, list)].flat();
  const paths = options.map((option) => resolveAt(site, target.split(match[0]).join(toText(option))));
  const found = paths.find((path) => render.environment.files.exists(path));
  if (found !== undefined) return found;
  throw new TileworkError('TEMPLATE_NOT_FOUND', `No template for ${target}: tried ${paths.join(', ') || 'nothing'}`, {
    missing: { name: target },
  });
}
