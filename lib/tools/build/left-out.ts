// Finds the files that look like pages, and that `tilework build` does not build unless it is told to.

import { findPage, pagesByFile } from '../../engine/compose/by-file.js';
import { environmentOf } from '../../engine/container/container.js';
import type { Container } from '../../engine/container/types.js';
import { resultOrNothing } from '../../engine/model/errors.js';
import type { PlannedPage } from './plan.js';

/** A line for each such file that none of `pages` shows, with the reason. */
export function leftOutNotes(tiles: Container, pages: readonly PlannedPage[]): string[] {
  const environment = environmentOf(tiles);
  const templateOf = (name: string, locale: string | undefined): string => {
    const definitions = environment.catalogue.forLocale(locale);
    return String(resultOrNothing(() => findPage({ definitions, environment }, name))?.template?.value);
  };
  const built = new Set(pages.map(({ name, options }) => templateOf(name, options.locale)));
  const leftOut = [...pagesByFile(environment)].filter(([, file]) => !built.has(file));
  return leftOut.map(([name, file]) => {
    const isHidden = templateOf(name, pages[0]?.options.locale) !== file;
    return isHidden
      ? `Left out ${file}: the name "${name}" belongs to a definition with another template.`
      : `Left out ${file}: it is a part of other pages. To build it alone, name "${name}".`;
  });
}
