import { extensionOf } from '../../engine/files/paths.js';
import type { AppFacts } from '../graph/facts.js';
import type { AppGraph } from '../graph/index.js';
import { isSurelyTemplate } from '../graph/own-templates.js';
import { isAlwaysError, type Findings, type Severity } from './findings.js';
import type { GraphFindings } from './graph-findings.js';

/** Such a file relies on the one that includes it. */
const FRAGMENT_EXTENSIONS = ['.jspf', '.inc'];

/** Checks the templates that no definition leads to, and the syntax of all. */
export function checkTemplates(appGraph: AppGraph, graphFindings: GraphFindings, findings: Findings): void {
  const { facts } = appGraph;
  for (const graph of appGraph.unreachedTemplates) {
    for (const { finding, certainty } of graphFindings.of(graph)) {
      const severity = certainty === 'doubtful' ? 'warning' : severityIn(facts, graph.name);
      findings.add(finding, isAlwaysError(finding) ? 'error' : severity);
    }
  }
  for (const path of appGraph.templates) {
    if (facts.templates.included.has(path) || !facts.standsAlone(path)) continue;
    const isTemplate = isSurelyTemplate(facts, path);
    if (!isTemplate && extensionOf(path) === '.txt') continue;
    const { errors } = facts.templates.get(path);
    // For a file that may be a static page, one warning is enough.
    for (const error of isTemplate ? errors : errors.slice(0, 1)) {
      findings.add(graphFindings.blame(error), severityIn(facts, path));
    }
  }
}

function severityIn(facts: AppFacts, path: string): Severity {
  return isSurelyTemplate(facts, path) && !FRAGMENT_EXTENSIONS.includes(extensionOf(path)) ? 'error' : 'warning';
}
