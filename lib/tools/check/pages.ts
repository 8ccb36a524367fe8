import type { AppGraph } from '../graph/index.js';
import type { PageGraph } from '../graph/page-graph.js';
import { isAlwaysError, type Findings } from './findings.js';
import type { GraphFindings, PageFinding } from './graph-findings.js';
import { ancestryError } from './patterns.js';

/** A definition or a file that is meant to be rendered by its name, with the errors that it meets in any locale. */
export interface Page {
  readonly name: string;
  readonly errors: PageFinding[];
}

/**
 * Reports what each definition meets, and returns the pages. What is wrong with a part is an error only where a page
 * meets it. A cycle of tiles is always one, since it makes a part of every definition in it.
 */
export function checkDefinitions(appGraph: AppGraph, graphFindings: GraphFindings, findings: Findings): Page[] {
  const pages = new Map<string, Page>();
  for (const { graph, isPage, errors } of appGraph.definitions) {
    const { name, localeDefinitions } = graph;
    const page = isPage ? (pages.get(name) ?? { name, errors: [] }) : undefined;
    if (page) pages.set(name, page);
    for (const found of graphFindings.of(graph, [...errorsOfAncestry(appGraph, graph), ...errors])) {
      const isError = found.certainty !== 'doubtful' && (isPage || found.finding.code === 'LIMIT_EXCEEDED');
      findings.add(
        found.finding,
        isError || isAlwaysError(found.finding) ? 'error' : 'warning',
        localeDefinitions.locale,
      );
      if (isError) page?.errors.push(found);
    }
  }
  return [...pages.values()];
}

/** The walk cannot follow a parent that is computed from a pattern's captures, so such a pattern is tried on samples. */
function errorsOfAncestry({ facts }: AppGraph, { name, localeDefinitions, errors }: PageGraph): PageGraph['errors'] {
  const declaration = localeDefinitions.declared.get(name);
  const isInvalid = errors.some(
    ({ error: { detail } }) => detail?.kind === 'invalidPattern' && detail.pattern === name,
  );
  const found = declaration && !isInvalid ? ancestryError(facts, localeDefinitions, declaration) : undefined;
  return found ? [{ error: found.error, at: undefined, certainty: found.isCertain ? 'certain' : 'doubtful' }] : [];
}
