// Finds the patterns that are never used, because another pattern takes all their names.

import type { Warning } from '../../engine/container/checks.js';
import type { CompiledPattern } from '../../engine/definitions/patterns/compiler.js';
import { runPattern, type Matcher } from '../../engine/definitions/patterns/matcher.js';
import type { Definition } from '../../engine/model/definition.js';
import { resultOrNothing } from '../../engine/model/errors.js';
import { formatPosition } from '../../engine/model/position.js';
import { AppFacts } from '../graph/facts.js';
import { samplesOf } from '../graph/samples.js';

export function* shadowedPatterns({ app, usedNames }: AppFacts): Generator<[Warning, locale: string]> {
  for (const locale of app.catalogue.locales) {
    const { matcher } = app.catalogue.forLocale(locale);
    for (const compiled of matcher.patterns) {
      const { name, position } = compiled.declaration;
      // An untyped value passes over a catch-all, and so reaches a pattern that the catch-all hides.
      if (usedNames.has(name)) continue;
      const winner = resultOrNothing(() => winnerOver(compiled, matcher));
      if (!winner) continue;
      const reason = `The pattern "${name}" is never used: "${winner.name}" takes its names first`;
      const hint = winner.position && `Declare it before that pattern, which is at ${formatPosition(winner.position)}.`;
      yield [{ code: 'PATTERN_SHADOWED', reason, hint, ...position }, locale];
    }
  }
}

/** If every sample of a pattern goes to another pattern, the one that takes the first. */
function winnerOver(compiled: CompiledPattern, matcher: Matcher): Definition | undefined {
  const samples = samplesOf(compiled.declaration.name).filter((sample) => runPattern(compiled, sample));
  let firstWinner: Definition | undefined;
  for (const sample of samples) {
    const winner = matcher.match(sample)?.declaration;
    if (winner === compiled.declaration) return undefined;
    firstWinner ??= winner;
  }
  return firstWinner;
}
