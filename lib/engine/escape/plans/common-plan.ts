import type { Check, Encoding, EscapePlan, Wrapper } from './escape-plan.js';

// Each row goes from weaker to stronger: an entry is safe wherever one before it is.

const ENCODINGS_BY_STRENGTH: readonly (readonly Encoding[])[] = [
  ['', 'scriptLine', 'scriptString', 'scriptTemplate', 'scriptInert'],
  ['', 'scriptLine', 'scriptValue'],
  ['', 'scriptUnlessWordsOrUrl', 'scriptUnlessWords', 'scriptValue'],
  ['', 'scriptUnlessSettings', 'scriptValue'],
  ['', 'srcsetUrl'],
  ['', 'styleString', 'styleInert'],
  ['', 'styleDeclarations', 'styleValue'],
];

const WRAPPERS_BY_STRENGTH: readonly (readonly Wrapper[])[] = [
  ['html', 'comment', 'unquoted', 'wholeUnquoted'],
  ['xml', 'xmlAttribute'],
  ['xml', 'xmlComment'],
];

/** Undefined if no row has both. */
function stronger<T>(rows: readonly (readonly T[])[], one: T, other: T): T | undefined {
  if (one === other) return one;
  const row = rows.find((entries) => entries.includes(one) && entries.includes(other));
  return row?.findLast((entry) => entry === one || entry === other);
}

/** A plan that is safe wherever either is, if there is one. */
export function commonPlan(one: EscapePlan, other: EscapePlan): EscapePlan | undefined {
  const encoding = stronger(ENCODINGS_BY_STRENGTH, one.encoding, other.encoding);
  const wrappers = commonWrappers(one.wrappers, other.wrappers);
  if (encoding === undefined || !wrappers) return undefined;
  return {
    checks: commonChecks([...one.checks, ...other.checks]),
    encoding,
    reserved: one.reserved + other.reserved,
    escapesFirstCharacter: one.escapesFirstCharacter || other.escapesFirstCharacter,
    wrappers,
    inConditionalComment: one.inConditionalComment || other.inConditionalComment,
    // The guards need not suit both states, since the text that they let through is then parsed from each.
    guards: other.guards.length > one.guards.length ? other.guards : one.guards,
    // Each state is moved by the samples of its own plan.
    samples: [],
  };
}

function commonWrappers(one: readonly Wrapper[], other: readonly Wrapper[]): Wrapper[] | undefined {
  if (one.length !== other.length) return undefined;
  const wrappers = one.map((wrapper, index) => stronger(WRAPPERS_BY_STRENGTH, wrapper, other[index]));
  return wrappers.every((wrapper) => wrapper !== undefined) ? wrappers : undefined;
}

function commonChecks(checks: readonly Check[]): Check[] {
  const distinct = [...new Map(checks.map((check) => [JSON.stringify(check), check])).values()];
  // Percent-encoding leaves no colon, and `urlRest` leaves no scheme that `url` would block.
  const leavesNoScheme = checks.some(({ kind }) => kind === 'query' || kind === 'urlRest');
  return leavesNoScheme ? distinct.filter(({ kind }) => kind !== 'url') : distinct;
}
