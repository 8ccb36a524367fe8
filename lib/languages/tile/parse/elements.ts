// What the parser knows of elements by their names.

import { words } from '../../../engine/plugin.js';

/** They have no content and no end tag (HTML standard, "Void elements", with the obsolete ones). */
export const VOID_ELEMENTS = words(`
  area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr`);

/** Their content is not markup. */
export const TEXT_ELEMENTS = words('script style title textarea xmp iframe noembed noframes plaintext');

/** Those among them that hold text for people, and not code. */
export const PROSE_ELEMENTS = words('title textarea');

/** Whether it is a component or one of the `t:` elements. Neither reaches the browser. */
export function isServerElement(name: string): boolean {
  return /^(?:t:|x-)/i.test(name);
}
