import {
  Mixed,
  PLAIN,
  planOf,
  toText,
  Trusted,
  writeHtml,
  type ContextDependentMarkup,
  type OutputContext,
} from '../../../engine/plugin.js';

/** The checks of the attributes in which an author's text and entities mean what they do in any other. */
const CHECKS_OF_TEXT: readonly string[] = ['url', 'urlRest', 'refresh'];

const takesMarkupByContext = new WeakMap<OutputContext, boolean>();

/**
 * A message with its values. A translator writes HTML, and never code. So this is markup in text and in ordinary
 * attributes, and anywhere else, such as in a script or in a URL's query, its whole text is data.
 */
export class MessageMarkup extends Mixed implements ContextDependentMarkup {
  readonly #parts: readonly unknown[];
  readonly #isPlainHtml: boolean;

  /** `isPlainHtml` is true if output that is not escaped may still be HTML, as it is under `compat`. */
  constructor(parts: readonly unknown[], isPlainHtml: boolean) {
    // Code that takes Markup apart does not ask `partsAt`, and so must find only data.
    super([textOfParts(parts)]);
    this.#parts = parts;
    this.#isPlainHtml = isPlainHtml;
  }

  partsAt(context: OutputContext): readonly unknown[] {
    if (context === PLAIN && this.#isPlainHtml) return [new Trusted(writeHtml(this))];
    return takesMarkup(context) ? this.#parts : this.mixedParts;
  }
}

export function textOfParts(parts: readonly unknown[]): string {
  let text = '';
  for (const part of parts) text += toText(part);
  return text;
}

function takesMarkup(context: OutputContext): boolean {
  let result = takesMarkupByContext.get(context);
  if (result === undefined) {
    const plan = planOf(context);
    result = plan?.encoding === '' && plan.checks.every(({ kind }) => CHECKS_OF_TEXT.includes(kind));
    takesMarkupByContext.set(context, result);
  }
  return result;
}
