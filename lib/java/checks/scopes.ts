import { literalOf, type CheckedApp, type Element } from '../../engine/plugin.js';

/** The tags that set something in a wider scope than their page, so that it holds in other templates too. */
export function elementsWithWiderScope({ elements }: CheckedApp): Element[] {
  return elements.filter((element) => (literalOf(element, 'scope') ?? 'page') !== 'page');
}
