// `<#compress>`, which keeps apart the markup and the data of its body.

import { Authored, Markup, Mixed } from '../../../engine/plugin.js';
import { mapText } from '../../../java/tags/cut.js';
import { unescaped } from '../../../java/tags/escaped.js';
import { AuthorsText } from './authors-text.js';
import { ScriptEscaped } from './escapes.js';

const BLANKS = /[ \t\r\n\f\v]+/g;
const BLANK = /[ \t\r\n\f\v]/;
/** Deeper values are flattened, so that one which a loop has appended to cannot fill the stack. */
const MAX_DEPTH = 16;

/** Each run of white space becomes one space, or one line break if it has any. Those at the ends go. */
export function compressed(body: Markup, isSingleLine: boolean): unknown {
  const whole = unescaped(body);
  const runs = whole.matchAll(BLANKS);
  const nextReplacement = (): string => {
    const next = runs.next();
    return next.done ? '' : replacementOf(next.value, isSingleLine);
  };
  // A run may reach over several parts. The first of them gets what is left of it.
  let isInRun = false;
  const shorten = (text: string): string => {
    const shortened = text.replace(BLANKS, (_, index: number) => (index === 0 && isInRun ? '' : nextReplacement()));
    if (text !== '') isInRun = BLANK.test(text.slice(-1));
    return shortened;
  };
  return mapParts(body, shorten, 0);
}

function replacementOf({ 0: run, index, input }: RegExpExecArray, isSingleLine: boolean): string {
  if (index === 0 || index + run.length === input.length) return '';
  const lineBreak = isSingleLine ? undefined : /\r\n?|\n/.exec(run)?.[0];
  return lineBreak ?? ' ';
}

/** Changes the text of each part, in order. What the change leaves as it is stays what it was, such as a number. */
function mapParts(value: unknown, change: (text: string) => string, depth: number): unknown {
  // Its line breaks are escapes and not white space, so it stays. `change` must still see it, to keep its count.
  if (value instanceof ScriptEscaped) {
    change(unescaped(value));
    return value;
  }
  if (value instanceof AuthorsText)
    return new AuthorsText(mapParts(AuthorsText.sourceOf(value), change, depth + 1) as Markup);
  if (value instanceof Mixed && depth < MAX_DEPTH)
    return new Mixed(value.mixedParts.map((part) => mapParts(part, change, depth + 1)));
  if (value instanceof Markup && !(value instanceof Authored)) return mapText(value, change);
  const text = unescaped(value);
  const changed = change(text);
  if (changed === text) return value;
  return value instanceof Authored ? new Authored(changed) : changed;
}
