// What can be known of a value without rendering. In a text, `COMPUTED` stands for each part that only a render knows.

import { Authored } from '../../engine/model/markup.js';
import { type Expression } from '../../engine/tree/expression.js';
import { toText } from '../../engine/values/text.js';

/** It is a Unicode noncharacter, so no file and no name has it. */
export const COMPUTED = '\ufdd0';

export function isComputed(text: string | undefined): boolean {
  return text?.includes(COMPUTED) ?? false;
}

/** A text for the user to read, with a star for each computed part. */
export function withStars(text: string): string {
  return text.replaceAll(COMPUTED, '*');
}

/** Whether `computed` may turn out to be `text`. */
export function mayEqual(computed: string, text: string): boolean {
  const [first = '', ...middle] = computed.split(COMPUTED);
  const last = middle.pop();
  if (last === undefined) return first === text;
  if (!text.startsWith(first) || !text.endsWith(last)) return false;
  let matched = first.length;
  for (const piece of middle) {
    const found = text.indexOf(piece, matched);
    if (found < 0) return false;
    matched = found + piece.length;
  }
  return matched <= text.length - last.length;
}

/** Each value that an expression may have. An absent expression has the value `undefined`. */
export function possibleValues(expression: Expression | undefined): unknown[] {
  if (!expression) return [undefined];
  switch (expression.kind) {
    case 'constant':
      return [expression.value];
    case 'conditional':
      return [...possibleValues(expression.yes), ...possibleValues(expression.no)];
    case 'join':
      return [joinedText(expression.parts)];
    case 'call': {
      if (!expression.joinsMarkup) return [COMPUTED];
      // Only a value that begins with the author's text may name a template or a definition.
      const text = joinedText(expression.args);
      return [text.startsWith(COMPUTED) ? text : new Authored(text)];
    }
    default:
      return [COMPUTED];
  }
}

function joinedText(parts: readonly Expression[]): string {
  return parts.map((part) => (part.kind === 'constant' ? toText(part.value) : COMPUTED)).join('');
}

/** The text of a tag's argument, or undefined if it is absent or empty. One of several texts counts as computed. */
export function argumentText(expression: Expression | undefined): string | undefined {
  const values = possibleValues(expression);
  return values.length > 1 ? COMPUTED : toText(values[0]) || undefined;
}

/** Whether an argument that is a flag is set, or may be. */
export function mayBeTrue(flag: Expression | undefined): boolean {
  return possibleValues(flag).some(Boolean);
}
