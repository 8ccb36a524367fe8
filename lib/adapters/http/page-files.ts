// Pages that are found by their files, with no definition.

import type { Container, RenderOptions } from '../../index.js';

/** Whether the files with this extension are pages. */
export function isPageExtension({ pageFiles = [] }: Container, extension: string): boolean {
  return pageFiles.some((each) => each.extension === extension);
}

/** A handler may name a page with the extension of its file, as it would for any other view engine. */
export function pageNameOf(tiles: Container, name: string, options: RenderOptions | undefined): string {
  // The render reports a name that is no string. One with a leading slash is a template's path.
  if (typeof name !== 'string' || name.startsWith('/')) return name;
  const extension = tiles.pageFiles?.find((each) => name.endsWith(each.extension))?.extension;
  return extension === undefined || tiles.has(name, options) ? name : name.slice(0, -extension.length);
}

/** Whether any page whose name begins with `prefix` is found by its file. */
export function hasFilePagesUnder(tiles: Container, prefix: string): boolean {
  const { pageFiles = [] } = tiles;
  return tiles
    .list()
    .some(({ name, file }) => name.startsWith(prefix) && pageFiles.some((each) => file?.endsWith(each.extension)));
}
