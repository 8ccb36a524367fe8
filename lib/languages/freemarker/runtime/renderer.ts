import { TileworkError, withoutQuery, type PluginRenderer } from '../../../engine/plugin.js';
import { isFreeMarker } from '../parse/variants.js';

const FREEMARKER_TAG = /<[#@]\w/;

/**
 * The renderer of the type `freemarker`. A file is compiled in the language of its extension whatever its type, so
 * FreeMarker's tags in a file of another extension would pass as text.
 */
export const freemarkerRenderer: PluginRenderer = {
  runsTemplate: (target) => isFreeMarker(withoutQuery(target)),
  render(target, tile) {
    const file = withoutQuery(target);
    const hasTags = (): boolean => tile.exists(file) && FREEMARKER_TAG.test(tile.read(file));
    if (!tile.memo(`freemarker\0${file}`, hasTags)) return tile.include(target);
    throw new TileworkError('UNSUPPORTED', `${file} is FreeMarker, but does not have its extension`, {
      hint: `Rename it to ${file}.ftl.`,
    });
  },
};
