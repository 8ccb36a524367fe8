import type { Check, EscapePlan, UrlCheck } from '../plans/escape-plan.js';
import type { BlockedKind } from './blocked.js';
import { filterOptionWord, filterQuestion, filterTrigger } from './htmx.js';
import { filterDeclarations, filterStyleValue } from './style-filter.js';
import { URL_FILTERS } from './url.js';

/** For data that no escaping can make safe, such as a `javascript:` URL. */
export interface Filter {
  readonly kind: BlockedKind;
  readonly urlCheck?: UrlCheck;
  /** Gives the text itself if it passes, and otherwise something harmless. `appSchemes` is the option `urlSchemes`. */
  readonly apply: (text: string, appSchemes: readonly string[]) => string;
}

/** The parts of a plan that may block a value. */
export function filtersOf({ checks, encoding }: EscapePlan): Filter[] {
  const filters = checks.flatMap((check) => filterOf(check) ?? []);
  if (encoding === 'styleValue') filters.push({ kind: encoding, apply: filterStyleValue });
  if (encoding === 'styleDeclarations') filters.push({ kind: encoding, apply: filterDeclarations });
  return filters;
}

function filterOf(check: Check): Filter | undefined {
  switch (check.kind) {
    case 'query':
    case 'tagName':
    case 'attributeName':
      return undefined;
    case 'question':
      return { kind: 'htmx', apply: (text) => filterQuestion(text, check.isBeforeColon) };
    case 'trigger':
      return { kind: 'htmx', apply: filterTrigger };
    case 'optionWord':
      return { kind: 'htmx', apply: filterOptionWord };
    default: {
      const filter = URL_FILTERS[check.kind];
      return { kind: 'url', urlCheck: check, apply: (text, appSchemes) => filter(text, check, appSchemes) };
    }
  }
}
