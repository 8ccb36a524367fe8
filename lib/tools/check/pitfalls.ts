import { rootContextOf } from '../../engine/escape/contexts/root-context.js';
import { loneApostrophes } from './apostrophes.js';
import { textConditions } from './conditions.js';
import type { Fault } from './findings.js';
import { foreignDatePatterns, openCurrencies } from './formats.js';
import { misplacedValues } from './landings.js';
import { constantCacheKeys, strayAssets, textOperandsInDefinitions } from './settings.js';
import type { Survey } from './survey.js';
import { isShared } from './usage.js';

/** What renders without an error, as it does in Tiles, but hardly as it was meant. */
export function* pitfalls(survey: Survey): Generator<Fault> {
  const { app, templates } = survey;
  const { compat } = app.services;
  const whole = [...templates.all].filter(([path]) => survey.standsAlone(path));
  const elements = whole.flatMap(([, { usage }]) => usage?.elements ?? []);
  const shared = elements.filter(isShared);
  for (const [path, { usage, nodes }] of whole) {
    if (!usage || !nodes) continue;
    if (survey.templates.hasDefaultSyntax(path)) yield* textConditions(usage);
    // With `compat` nothing is escaped, but the browser reads the page all the same.
    yield* misplacedValues(nodes, usage, {
      start: rootContextOf(path, app.services.extensions.outputFormats),
      compat,
      shared,
    });
    yield* foreignDatePatterns(usage);
    yield* openCurrencies(usage, shared);
  }
  yield* textOperandsInDefinitions(survey);
  yield* constantCacheKeys(survey, elements);
  yield* strayAssets(survey, elements);
  yield* loneApostrophes(app, elements);
}
