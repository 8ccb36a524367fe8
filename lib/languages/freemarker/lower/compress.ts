import { Authored, Markup, Mixed } from '../../../engine/plugin.js';
import { mapText } from '../../../java/tags/cut.js';
import { unescaped } from '../../../java/tags/escaped.js';
import { AuthorsText } from './authors-text.js';
import { Scripted } from './escapes.js';

const BLANKS = /[ \t\r\n\f\v]+/g;
const ENDS_BLANK = /[ \t\r\n\f\v]/;
/** Deeper values are flattened, so that one which a loop has appended to cannot fill the stack. */
const MAX_DEPTH = 16;

/** Each run of white space becomes one space, or one line break if it has any. Those at the ends go. */
export function compressed(body: Markup, singleLine: boolean): unknown {
  const whole = unescaped(body);
  const runs = whole.matchAll(BLANKS);
  const nextRun = (): string => {
    const { 0: run, index } = runs.next().value!;
    if (index === 0 || index + run.length === whole.length) return '';
    return (!singleLine && /\r\n?|\n/.exec(run)?.[0]) || ' ';
  };
  // A run may reach over several parts. The first of them gets what is left of it.
  let isInRun = false;
  const shorten = (text: string): string => {
    const shortened = text.replace(BLANKS, (_, index: number) => (index === 0 && isInRun ? '' : nextRun()));
    if (text !== '') isInRun = ENDS_BLANK.test(text.slice(-1));
    return shortened;
  };
  return mapParts(body, shorten, 0);
}

/** Changes the text of each part, in order. What the change leaves as it is stays what it was, such as a number. */
function mapParts(value: unknown, change: (text: string) => string, depth: number): unknown {
  // Its line breaks are escapes, and no white space.
  if (value instanceof Scripted) {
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
