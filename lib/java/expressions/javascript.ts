// What to tell someone who takes EL for JavaScript.

const IN_A_URL = "A value in a link's query is encoded for you. Elsewhere use <c:url> with <c:param>.";
const AS_A_NUMBER = 'Arithmetic reads digits as a number, as in "text + 0". To cut a fraction off, add ".intValue()".';

/** The static members of JavaScript's globals. Any other, as in `Date.year`, is of a variable that may be absent. */
export const GLOBAL = new RegExp(
  `(?:${[
    'JSON(?=\\.(?:stringify|parse)\\b)',
    'Date(?=\\.(?:now|parse|UTC)\\s*\\()',
    'Object(?=\\.(?:keys|values|entries|fromEntries|assign|hasOwn|groupBy|is)\\s*\\()',
    'Array(?=\\.(?:isArray|from|of)\\s*\\()',
    'Number(?=\\.(?:parseInt|parseFloat|isInteger|isSafeInteger|isFinite|EPSILON|M(?:AX|IN)_\\w+)\\b)',
    '(?:Intl|Promise|Reflect)(?=\\.\\w+\\s*\\()',
    'console(?=\\.log\\s*\\()',
  ].join('|')})`,
  'y',
);

const INSTEAD = new Map([
  ['JSON', 'A value in a script is already written as JSON: write ${value} alone.'],
  ['Date', 'Put the date in the model, and print it with <fmt:formatDate>.'],
  ['Object', 'An object has keySet(), values(), entrySet() and size().'],
  ['Intl', 'Use <fmt:formatNumber> or <fmt:formatDate>.'],
  ['encodeURIComponent', IN_A_URL],
  ['encodeURI', IN_A_URL],
  ['parseInt', AS_A_NUMBER],
  ['parseFloat', AS_A_NUMBER],
  ['Number', AS_A_NUMBER],
  ['String', `To make text of a value, write "'' += value".`],
  ['Boolean', 'To ask whether a value is there, write "not empty value".'],
  ...['decodeURIComponent', 'decodeURI', 'isNaN', 'isFinite', 'btoa', 'atob', 'BigInt'].map(
    (name) => [name, "JavaScript's globals are out of reach: put it in the option functions."] as const,
  ),
]);

/** What to write in place of a global, if it is one of JavaScript's that people reach for. */
export function insteadOf(name: string): string | undefined {
  return INSTEAD.get(name);
}

/** What was read before a parser gave up, what comes next, the operator that this makes, and what EL has for it. */
const OPERATORS: readonly (readonly [RegExp, RegExp, string, string])[] = [
  [/$/, /^(?:[\w\s,$]*\))?\s*=>/, '=>', 'Write a lambda with "->", as in "i -> i.name".'],
  [/==$/, /^=/, '===', 'To compare, write "==".'],
  [/!=$/, /^=/, '!==', 'To compare, write "!=".'],
  [/\?$/, /^\?/, '??', 'Write "empty a ? b : a".'],
  [/\?$/, /^\./, '?.', 'Write "." alone: a property of nothing is nothing.'],
  [/$/, /^\s*`/, '`', 'Join text with "+=".'],
];

/** The operator of JavaScript's at which the expression that begins at `start` stops making sense. */
export function operatorAt(text: string, start: number, offset: number): { name: string; hint: string } | undefined {
  const [before, after] = [text.slice(Math.max(start, offset - 2), offset), text.slice(offset, offset + 100)];
  const found = OPERATORS.find(([read, next]) => read.test(before) && next.test(after));
  return found && { name: found[2], hint: found[3] };
}
