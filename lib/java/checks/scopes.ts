import type { CheckedApp } from '../../engine/container/checks.js';
import type { Element } from '../../engine/plugin.js';
import { literalOf } from '../../engine/tree/elements.js';

/** The tags that set something in a wider scope than their page, so that it holds in other templates too. */
export function elementsWithWiderScope({ elements }: CheckedApp): Element[] {
  return elements.filter((element) => (literalOf(element, 'scope') ?? 'page') !== 'page');
}
