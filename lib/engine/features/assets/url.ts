import { decodeEntities } from '../../escape/parser/character-references.js';
import { invalidOption } from '../../model/errors.js';
import { Authored, leavesOf } from '../../model/markup.js';
import type { RenderState } from '../../render/state.js';
import { toText } from '../../values/text.js';

/** The URL that the option `assetUrl` gives a path, as data. Without the option it is the path. */
export function assetUrlOf(render: RenderState, path: string): string {
  if (render.environment.assetUrl) render.recording?.read('assetUrl', path);
  return lookUpAssetUrl(render, path);
}

/** As `assetUrlOf`, but a cached tile does not record it. */
export function lookUpAssetUrl(render: RenderState, path: string): string {
  const { assetUrl } = render.environment;
  if (!assetUrl) return path;
  const url: unknown = assetUrl(path, { locale: render.locale, contextPath: render.contextPath });
  if (typeof url === 'string' && url !== '') return url;
  throw invalidOption(`The option assetUrl gave no URL for "${path}"`, 'Return a string, and do not make it async.');
}

/** As `assetUrlOf`, for a path that may be markup. One that the option leaves alone stays its author's. */
export function mapAssetPath(render: RenderState, value: unknown): unknown {
  if (!render.environment.assetUrl) return value;
  const textOf = (leaf: unknown): string => (leaf instanceof Authored ? decodeEntities(toText(leaf)) : toText(leaf));
  const path = leavesOf(value).map(textOf).join('');
  const url = assetUrlOf(render, path);
  return url === path ? value : url;
}
