import { asPart, Authored, Mixed, type Markup } from './markup.js';

/** One Authored for each piece of a call site, so that what is known of where it lands is kept. */
const PIECES = new WeakMap<TemplateStringsArray, Authored[]>();

/** A tag for template literals: the text is markup, and each value is escaped for where it lands. */
export function html(strings: TemplateStringsArray, ...values: unknown[]): Markup {
  let pieces = PIECES.get(strings);
  if (!pieces) PIECES.set(strings, (pieces = strings.map((text) => new Authored(text))));
  return new Mixed(
    pieces.flatMap((piece, index) => (index < values.length ? [piece, toPart(values[index])] : [piece])),
  );
}

/** A list of Markup, as `items.map((item) => html`…`)` gives, is written item by item. */
function toPart(value: unknown): unknown {
  return Array.isArray(value) && value.every((item) => item instanceof Mixed) ? new Mixed(value) : asPart(value);
}
