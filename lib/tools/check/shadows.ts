import { Matcher } from '../../engine/definitions/patterns/matcher.js';
import type { Definition } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import { formatPosition } from '../../engine/model/position.js';
import { attempt } from './app.js';
import type { Fault } from './findings.js';
import { samplesOf } from './samples.js';
import type { Survey } from './survey.js';

/** The patterns of which every sample goes to another pattern. */
export function* shadowedPatterns({ app, parts, languages }: Survey): Generator<[Fault, string]> {
  for (const locale of app.catalogue.locales) {
    const { declared } = app.catalogue.forLocale(locale);
    const patterns = [...declared.values()].filter(({ name }) => languages.isPattern(name!));
    const all = new Matcher(patterns, languages);
    for (const pattern of patterns) {
      // An untyped value passes over a catch-all, and so reaches what it hides.
      if (parts.has(pattern.name!)) continue;
      const winner = attempt(() => rivalOf(pattern, new Matcher([pattern], languages), all));
      if (!winner || winner instanceof TileworkError) continue;
      const reason = `The pattern "${pattern.name}" is never used: "${winner.name}" takes its names first`;
      const hint = `Declare it before that pattern, which is at ${formatPosition(winner.position!)}.`;
      yield [{ code: 'PATTERN_SHADOWED', reason, hint, ...pattern.position }, locale];
    }
  }
}

function rivalOf(pattern: Definition, alone: Matcher, all: Matcher): Definition | undefined {
  let rival: Definition | undefined;
  for (const sample of samplesOf(pattern.name!)) {
    if (!alone.match(sample)) continue;
    const winner = all.match(sample)!.declaration;
    if (winner === pattern) return undefined;
    rival ??= winner;
  }
  return rival;
}
