import type { Definitions } from '../../engine/definitions/catalogue.js';
import { Matcher } from '../../engine/definitions/patterns/matcher.js';
import { applyCaptures } from '../../engine/definitions/placeholders.js';
import type { Definition } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import { attempt } from './app.js';
import { GAP, hasGap, mayBe } from './known.js';
import { samplesOf } from './samples.js';
import { softened } from './step.js';
import type { Survey } from './survey.js';
import { Trace } from './trace.js';

/** Faults a pattern whose parent is computed, if no name at all can have a root. */
export function checkAncestry(trace: Trace, pattern: Definition): void {
  const { survey, definitions } = trace;
  const parent = survey.generalized(pattern).extends;
  if (!hasGap(parent) || survey.declaredInTemplates.size > 0) return;
  const declared = [...definitions.declared.values()];
  const fitting = (child: Definition): Definition[] => {
    const wanted = survey.generalized(child).extends!;
    return declared.filter(({ name }) =>
      definitions.isPattern(name!) ? mayMatch(name!, wanted) : mayBe(wanted, name!),
    );
  };
  if (fitting(pattern).length === 0) {
    const reason = `"${pattern.name}" extends "${pattern.extends}", which no definition fits`;
    return trace.hit({ code: 'PARENT_NOT_FOUND', reason, ...pattern.position }, softened(Trace.start()));
  }
  const chain = endlessChain(survey, definitions, pattern);
  if (!chain) return;
  // An exact name, or a pattern that is tried sooner, ends the chain for the names that are meant.
  const last = Math.max(...chain.map((each) => declared.indexOf(each)));
  const mayEnd = (other: Definition): boolean =>
    !chain.includes(other) &&
    (!definitions.isPattern(other.name!) || other.name!.startsWith('PATH:') || declared.indexOf(other) < last);
  if (chain.flatMap(fitting).some(mayEnd)) return;
  const cycle = chain.slice(chain.indexOf(chain.at(-1)!), -1);
  const first = cycle.indexOf(declared.find((each) => cycle.includes(each))!);
  const names = [...cycle.slice(first), ...cycle.slice(0, first + 1)].map(({ name }) => `"${name}"`);
  const reason = `Inheritance runs in a cycle for every name: ${names.join(' extends ')}`;
  trace.hit({ code: 'INHERITANCE_CYCLE', reason, ...cycle[first]!.position }, Trace.start());
}

/** Judged by the texts that they begin with. */
function mayMatch(pattern: string, computed: string): boolean {
  const isPlain = !/^(?!WILDCARD:|PATH:)\w+:/.test(pattern);
  const head = isPlain ? pattern.replace(/^(?:WILDCARD|PATH):/, '').split(/[*{:\\]/, 1)[0]! : '';
  const start = computed.split(GAP, 1)[0]!;
  return head.startsWith(start) || start.startsWith(head);
}

/** If no sample of a pattern has a root, the patterns that one passes through, up to the first that comes again. */
function endlessChain(
  { app, languages }: Survey,
  definitions: Definitions,
  pattern: Definition,
): Definition[] | undefined {
  const { nesting, nameLength } = app.services.limits;
  const patterns = [...definitions.declared.values()].filter(({ name }) => languages.isPattern(name!));
  const matcher = new Matcher(patterns, languages);
  const follow = (sample: string): Definition[] | undefined => {
    const chain: Definition[] = [];
    const names = new Set<string>();
    for (let name = sample; !names.has(name) && name.length <= nameLength && chain.length <= nesting;) {
      const match = matcher.match(name);
      const parent = match && applyCaptures(match.declaration, match.captures).extends;
      if (parent === undefined) return undefined;
      names.add(name);
      chain.push(match!.declaration);
      name = parent;
      if (names.has(name)) chain.push(matcher.match(name)!.declaration);
    }
    const again = chain.findIndex((each, index) => chain.indexOf(each) < index);
    return again < 0 ? undefined : chain.slice(0, again + 1);
  };
  const found = attempt(() => {
    const samples = samplesOf(pattern.name!).filter((sample) => matcher.match(sample)?.declaration === pattern);
    return samples.length > 0 && samples.every(follow) ? follow(samples[0]!) : undefined;
  });
  return found instanceof TileworkError ? undefined : found;
}
