import { TileworkError } from '../model/errors.js';
import { mixed } from '../model/markup.js';
import { PURE, type RenderFunction } from './renderer.js';
import { runsTemplate } from './templates.js';

const template: RenderFunction = (path, tile) => tile.include(path);

/** A file is compiled in the language of its extension, where FreeMarker's tags would pass as text. */
const freemarker: RenderFunction = (path, tile) => {
  const file = path.split('?', 1)[0]!;
  const isMisnamed = (): boolean => tile.exists(file) && /<[#@]\w/.test(tile.read(file));
  if (runsTemplate('freemarker', file) || !tile.memo(`freemarker\0${file}`, isMisnamed)) return tile.include(path);
  throw new TileworkError('UNSUPPORTED', `${file} is FreeMarker, but does not have its extension`, {
    hint: `Rename it to ${file}.ftl.`,
  });
};

export const BUILT_IN_RENDERERS = {
  string: (_, tile) => mixed(tile.value),
  template,
  freemarker,
  definition: (name, tile) => tile.includeDefinition(name),
} satisfies Record<string, RenderFunction>;

/** The default renderer of values that have no type. */
export const untypedRenderer: RenderFunction = (_, tile) => tile.renderAs(tile.inferType());

for (const renderer of [...Object.values(BUILT_IN_RENDERERS), untypedRenderer]) PURE.add(renderer);
