import type { Check, EscapePlan, UrlCheck } from '../contexts/escape-plan.js';
import type { Blocked } from './blocked.js';
import { filterDeclarations, filterStyleValue } from './style-filter.js';
import { filterOptionWord, filterQuestion, filterTrigger } from './htmx.js';
import {
  filterMediaType,
  filterRefresh,
  filterScheme,
  filterSrcset,
  filterUrl,
  filterUrlRest,
  filterUrls,
  type UrlFilter,
} from './url.js';

/** A test that gives the text itself if it passes, and otherwise something harmless. */
export interface Filter {
  readonly blocks: Blocked;
  readonly urlCheck?: UrlCheck;
  /** `schemes` are those that the application allows too. */
  readonly apply: (text: string, schemes: readonly string[]) => string;
}

const URL_FILTERS: Record<UrlCheck['kind'], UrlFilter> = {
  url: filterUrl,
  urls: filterUrls,
  srcset: filterSrcset,
  scheme: filterScheme,
  urlRest: filterUrlRest,
  mediaType: filterMediaType,
  refresh: filterRefresh,
};

function filterOf(check: Check): Filter | undefined {
  if ('use' in check) {
    const filter = URL_FILTERS[check.kind];
    return { blocks: 'url', urlCheck: check, apply: (text, schemes) => filter(text, check, schemes) };
  }
  if (check.kind === 'question') return { blocks: 'htmx', apply: (text) => filterQuestion(text, check.beforeColon) };
  if (check.kind === 'trigger') return { blocks: 'htmx', apply: filterTrigger };
  return check.kind === 'optionWord' ? { blocks: 'htmx', apply: filterOptionWord } : undefined;
}

/** The steps of a plan that may block a value. */
export function filtersOf({ checks, encoding }: EscapePlan): Filter[] {
  const filters = checks.flatMap((check) => filterOf(check) ?? []);
  if (encoding === 'styleValue') filters.push({ blocks: encoding, apply: filterStyleValue });
  if (encoding === 'styleDeclarations') filters.push({ blocks: encoding, apply: filterDeclarations });
  return filters;
}
