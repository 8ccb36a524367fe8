import type { Check, Encoding, EscapePlan, Wrapper } from '../contexts/escape-plan.js';

/** In each row, every step is safe wherever one before it is. */
const ENCODINGS: readonly (readonly Encoding[])[] = [
  ['', 'scriptLine', 'scriptString', 'scriptTemplate', 'scriptInert'],
  ['', 'scriptLine', 'scriptValue'],
  ['', 'scriptUnlessWordsOrUrl', 'scriptUnlessWords', 'scriptValue'],
  ['', 'scriptUnlessSettings', 'scriptValue'],
  ['', 'srcsetUrl'],
  ['', 'styleString', 'styleInert'],
  ['', 'styleDeclarations', 'styleValue'],
];

const WRAPPERS: readonly (readonly Wrapper[])[] = [
  ['html', 'comment', 'unquoted', 'wholeUnquoted'],
  ['xml', 'xmlAttribute'],
  ['xml', 'xmlComment'],
];

function stronger<Step>(rows: readonly (readonly Step[])[], one: Step, other: Step): Step | undefined {
  if (one === other) return one;
  const row = rows.find((steps) => steps.includes(one) && steps.includes(other));
  return row?.findLast((step) => step === one || step === other);
}

/** A plan that is safe wherever either is, if there is one. */
export function commonPlan(one: EscapePlan, other: EscapePlan): EscapePlan | undefined {
  const encoding = stronger(ENCODINGS, one.encoding, other.encoding);
  if (encoding === undefined || one.wrappers.length !== other.wrappers.length) return undefined;
  const wrappers = one.wrappers.map((wrapper, index) => stronger(WRAPPERS, wrapper, other.wrappers[index]!));
  if (!wrappers.every((wrapper) => wrapper !== undefined)) return undefined;
  return {
    checks: commonChecks([...one.checks, ...other.checks]),
    encoding,
    reserved: one.reserved + other.reserved,
    inComment: one.inComment || other.inComment,
    guarded: one.guarded || other.guarded,
    wrappers,
    // Fences need not suit every context, since the text that they let through is followed in each.
    guards: other.guards.length > one.guards.length ? other.guards : one.guards,
    samples: [],
  };
}

function commonChecks(checks: readonly Check[]): Check[] {
  const has = (kind: Check['kind']): boolean => checks.some((check) => check.kind === kind);
  const distinct = new Map(checks.map((check) => [JSON.stringify(check), check]));
  // Percent-encoding leaves no colon, and `urlRest` no scheme that `url` would block.
  return [...distinct.values()].filter(({ kind }) => kind !== 'url' || !(has('query') || has('urlRest')));
}
