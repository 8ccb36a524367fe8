// What the commands that render a page share.

import { pageNameOf } from '../adapters/http/page-files.js';
import type { Container } from '../engine/container/types.js';
import { normalizeLocale } from '../engine/definitions/locales.js';
import { withUtf8Declared } from '../engine/files/encodings/declarations.js';
import type { RenderOptions } from '../engine/render/options.js';

export function isLocale(text: string): boolean {
  return normalizeLocale(text) !== '';
}

/** Renders the page of a name, or else the template at that path. */
export async function renderPage(
  tiles: Container,
  given: string,
  model: object,
  options: RenderOptions,
): Promise<string> {
  const name = pageNameOf(tiles, given, options);
  const isTemplate = name.startsWith('/') && !tiles.list(options).some((each) => each.name === name);
  const page = await (isTemplate && tiles.hasTemplate(name)
    ? tiles.renderTemplate(name, model, options)
    : tiles.render(name, model, options));
  // The page is written as UTF-8, and a file has no HTTP header to overrule another encoding that it declares.
  return /html|xml/.test(tiles.contentType(name, options)) ? withUtf8Declared(page) : page;
}
