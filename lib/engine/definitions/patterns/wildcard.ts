import type { Captures } from '../../model/definition.js';
import { hasLiteralText, type Pattern } from './language.js';

/** A star and the text that follows it. */
interface Step {
  readonly deep: boolean;
  text: string;
}

/**
 * Tiles' wildcards. `*` ends where the text after it first occurs, and `**` where it last occurs. Neither choice is
 * ever revised, so `x*y` does not match `xayby`, and no name can make matching slow.
 */
export function wildcard(source: string): Pattern {
  const head: Step = { deep: false, text: '' };
  const steps: Step[] = [];
  for (const [token, escaped] of source.matchAll(/\*+|\\([^]?)|[^*\\]+/g)) {
    if (token.startsWith('*')) steps.push({ deep: token.length > 1, text: '' });
    else (steps.at(-1) ?? head).text += escaped ?? token;
  }
  return {
    catchAll: ![head, ...steps].some(({ text }) => hasLiteralText(text)),
    match: (name) => (name.startsWith(head.text) ? matchSteps(steps, name, head.text.length) : undefined),
  };
}

function matchSteps(steps: readonly Step[], name: string, start: number): Captures | undefined {
  const captures: Record<string, string> = {};
  let number = 0;
  for (const { deep, text } of steps) {
    const end = deep || text === '' ? name.lastIndexOf(text) : name.indexOf(text, start);
    if (end < start) return undefined;
    const capture = name.slice(start, end);
    if (!deep && capture.includes('/')) return undefined;
    captures[++number] = capture;
    start = end + text.length;
  }
  return start === name.length ? captures : undefined;
}
