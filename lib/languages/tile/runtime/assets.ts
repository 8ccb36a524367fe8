import { assetUrlOf, toText, type Frame, type RenderState } from '../../../engine/plugin.js';

/** The built-in `assetUrl`. */
export function assetUrl(render: RenderState, _frame: Frame, path: unknown): string {
  return assetUrlOf(render, toText(path));
}
