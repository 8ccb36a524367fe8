// The errors that tags and formats share.

import { quoted, TileworkError, toText } from '../engine/plugin.js';

export function badPattern(kind: string, pattern: string, reason: string, hint?: string): never {
  throw new TileworkError('TAG_INVALID', `The ${kind} ${quoted(pattern)} ${reason}`, { hint });
}

export function badValue(value: unknown, expected: string, hint?: string): never {
  throw new TileworkError('EXPRESSION_FAILED', `${quoted(value)} is not ${expected}`, { hint });
}

/** One of `choices`, in any case. An empty value means the first. */
export function oneOf<Choice extends string>(attribute: string, value: unknown, choices: readonly Choice[]): Choice {
  const text = toText(value).trim().toLowerCase();
  const found = text === '' ? choices[0] : choices.find((choice) => choice === text);
  if (found) return found;
  throw new TileworkError('TAG_INVALID', `There is no ${attribute} ${quoted(value)}`, {
    hint: `Use one of ${choices.join(', ')}.`,
  });
}
