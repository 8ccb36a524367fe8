// What to tell someone who takes EL for JavaScript.

const IN_A_URL = "A value in a link's query is encoded for you. Elsewhere use <c:url> with <c:param>.";
const AS_A_NUMBER = 'Arithmetic reads digits as a number, as in "text + 0". To cut a fraction off, add ".intValue()".';

/** The static members of JavaScript's globals. Any other, as in `Date.year`, is of a variable that may be absent. */
const STATIC_MEMBERS = [
  'JSON(?=\\.(?:stringify|parse)\\b)',
  'Date(?=\\.(?:now|parse|UTC)\\s*\\()',
  'Object(?=\\.(?:keys|values|entries|fromEntries|assign|hasOwn|groupBy|is)\\s*\\()',
  'Array(?=\\.(?:isArray|from|of)\\s*\\()',
  'Number(?=\\.(?:parseInt|parseFloat|isInteger|isSafeInteger|isFinite|EPSILON|M(?:AX|IN)_\\w+)\\b)',
  '(?:Intl|Promise|Reflect)(?=\\.\\w+\\s*\\()',
  'console(?=\\.log\\s*\\()',
];

/** Matches the name of a global where one of its static members follows. */
export const JAVASCRIPT_GLOBAL = /* @__PURE__ */ new RegExp(/* @__PURE__ */ STATIC_MEMBERS.join('|'), 'y');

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
]);

const OTHER_GLOBALS = ['decodeURIComponent', 'decodeURI', 'isNaN', 'isFinite', 'btoa', 'atob', 'BigInt'];

/** What to write in place of a global, if it is one of JavaScript's that people reach for. */
export function insteadOf(name: string): string | undefined {
  if (OTHER_GLOBALS.includes(name)) return "JavaScript's globals are out of reach: put it in the option functions.";
  return INSTEAD.get(name);
}

interface Operator {
  readonly name: string;
  readonly hint: string;
  /** The end of what the parser has read when it gives up, if that matters. */
  readonly before?: string;
  /** What comes next. */
  readonly after: RegExp;
}

const OPERATORS: readonly Operator[] = [
  { name: '=>', after: /^(?:[\w\s,$]*\))?\s*=>/, hint: 'Write a lambda with "->", as in "i -> i.name".' },
  { name: '===', before: '==', after: /^=/, hint: 'To compare, write "==".' },
  { name: '!==', before: '!=', after: /^=/, hint: 'To compare, write "!=".' },
  { name: '??', before: '?', after: /^\?/, hint: 'Write "empty a ? b : a".' },
  { name: '?.', before: '?', after: /^\./, hint: 'Write "." alone: a property of nothing is nothing.' },
  { name: '`', after: /^\s*`/, hint: 'Join text with "+=".' },
];

/** The operator of JavaScript's at `offset`, where the parser gave up on the expression that begins at `start`. */
export function operatorAt(text: string, start: number, offset: number): { name: string; hint: string } | undefined {
  const read = text.slice(start, offset);
  const next = text.slice(offset, offset + 100);
  return OPERATORS.find(({ before = '', after }) => read.endsWith(before) && after.test(next));
}
