import { asPart, Authored, Mixed, type Markup } from './markup.js';

/** A call site always gives the same Authored objects, because the escaper caches its work by object. */
const PIECES = new WeakMap<TemplateStringsArray, Authored[]>();

/** A tag for template literals: the text is markup, and each value is escaped for where it is written. */
export function html(strings: TemplateStringsArray, ...values: unknown[]): Markup {
  let pieces = PIECES.get(strings);
  if (!pieces) {
    pieces = strings.map((text) => new Authored(text));
    PIECES.set(strings, pieces);
  }
  const parts = pieces.flatMap((piece, index) => (index < values.length ? [piece, toPart(values[index])] : [piece]));
  return new Mixed(parts);
}

/** A list of Markup, as `items.map((item) => html`…`)` gives, is written item by item. */
function toPart(value: unknown): unknown {
  return Array.isArray(value) && value.every((item) => item instanceof Mixed) ? new Mixed(value) : asPart(value);
}
