// Checks a pattern whose parent holds a capture, such as `a.*` extending `b.{1}`. Loading cannot, since it has no name.

import type { Definitions } from '../../engine/definitions/catalogue.js';
import { cycleFrom } from '../../engine/definitions/errors.js';
import type { Matcher } from '../../engine/definitions/patterns/matcher.js';
import { applyCaptures } from '../../engine/definitions/placeholders.js';
import { isNamed, type Definition, type NamedDefinition } from '../../engine/model/definition.js';
import { resultOrNothing, TileworkError } from '../../engine/model/errors.js';
import type { Limits } from '../../engine/model/limits.js';
import { COMPUTED, isComputed, mayEqual } from '../graph/computed.js';
import { AppFacts } from '../graph/facts.js';
import { samplesOf } from '../graph/samples.js';

/** The prefix of a language in which the text that a name must begin with cannot be read from the pattern. */
const OPAQUE_PREFIX = /^(?!WILDCARD:|PATH:)\w+:/;
/** The prefix, and all from the first character that is not literal text. */
const AROUND_LITERAL_START = /^(?:WILDCARD|PATH):|[*{:\\][^]*/g;

/** The patterns through which a name's ancestry passes before it comes to one of them again. */
interface EndlessAncestry {
  readonly patterns: readonly NamedDefinition[];
  readonly repeated: NamedDefinition;
}

/** The error of a pattern for which no name at all can be resolved. */
export function ancestryError(
  facts: AppFacts,
  definitions: Definitions,
  pattern: Definition,
): { error: TileworkError; isCertain: boolean } | undefined {
  const isParentComputed = isComputed(facts.generalized(pattern).extends);
  if (!isNamed(pattern) || !isParentComputed || facts.declaredInTemplates.size > 0) return undefined;
  if (possibleParents(facts, definitions, pattern).length === 0) {
    const reason = `"${pattern.name}" extends "${pattern.extends}", which no definition fits`;
    return { error: new TileworkError('PARENT_NOT_FOUND', reason, { at: pattern.position }), isCertain: false };
  }
  const error = cycleError(facts, definitions, pattern);
  return error && { error, isCertain: true };
}

function possibleParents(facts: AppFacts, definitions: Definitions, child: Definition): NamedDefinition[] {
  const parent = facts.generalized(child).extends;
  if (parent === undefined) return [];
  return [...definitions.declared.values()].filter(({ name }) =>
    definitions.isPattern(name) ? mayMatch(name, parent) : mayEqual(parent, name),
  );
}

/** Whether a pattern may match a computed name, judged by the literal text that each begins with. */
function mayMatch(pattern: string, computed: string): boolean {
  if (OPAQUE_PREFIX.test(pattern)) return true;
  const patternStart = pattern.replace(AROUND_LITERAL_START, '');
  const [nameStart = ''] = computed.split(COMPUTED, 1);
  return patternStart.startsWith(nameStart) || nameStart.startsWith(patternStart);
}

function cycleError(facts: AppFacts, definitions: Definitions, pattern: NamedDefinition): TileworkError | undefined {
  const endless = resultOrNothing(() => endlessForAllSamples(pattern, definitions.matcher, facts.app.services.limits));
  if (!endless) return undefined;
  const { patterns, repeated } = endless;
  const declared = [...definitions.declared.values()];

  // The names that the author has in mind may end at an exact name, or at a pattern that wins over those of the cycle.
  const lastIndex = Math.max(...patterns.map((each) => declared.indexOf(each)));
  const mayWin = (other: NamedDefinition): boolean =>
    !definitions.isPattern(other.name) || other.name.startsWith('PATH:') || declared.indexOf(other) < lastIndex;
  const parents = patterns.flatMap((each) => possibleParents(facts, definitions, each));
  if (parents.some((parent) => !patterns.includes(parent) && mayWin(parent))) return undefined;

  // It is told from the member that is declared first, so that all its members report the same error.
  const cycle = patterns.slice(patterns.indexOf(repeated));
  const first = cycle.reduce((earliest, each) =>
    declared.indexOf(each) < declared.indexOf(earliest) ? each : earliest,
  );
  const names = cycleFrom(first, cycle).map(({ name }) => `"${name}"`);
  const reason = `Inheritance runs in a cycle for every name: ${names.join(' extends ')}`;
  return new TileworkError('INHERITANCE_CYCLE', reason, { at: first.position });
}

/** The ancestry of a pattern's first sample, if none of its samples comes to a root. */
function endlessForAllSamples(pattern: NamedDefinition, matcher: Matcher, limits: Limits): EndlessAncestry | undefined {
  let first: EndlessAncestry | undefined;
  for (const sample of samplesOf(pattern.name)) {
    if (matcher.match(sample)?.declaration !== pattern) continue;
    const endless = endlessAncestry(sample, matcher, limits);
    if (!endless) return undefined;
    first ??= endless;
  }
  return first;
}

/** Follows the parents of a name through the patterns alone, until a name comes again or a limit is passed. */
function endlessAncestry(start: string, matcher: Matcher, limits: Limits): EndlessAncestry | undefined {
  const passed: NamedDefinition[] = [];
  const names = new Set<string>();
  let name = start;
  while (name.length <= limits.nameLength && passed.length <= limits.nesting) {
    const match = matcher.match(name);
    const parent = match && applyCaptures(match.declaration, match.captures).extends;
    if (!match || parent === undefined) return undefined;
    passed.push(match.declaration);
    if (names.has(name)) break;
    names.add(name);
    name = parent;
  }
  const index = passed.findIndex((each, at) => passed.indexOf(each) < at);
  const repeated = passed[index];
  return repeated && { patterns: passed.slice(0, index), repeated };
}
