// `tilework check`: reports the errors in an application's graph, and warns of likely mistakes.

import { componentsByFile } from '../../engine/compose/by-file.js';
import type { ContainerOptions } from '../../engine/container/options.js';
import { TileworkError } from '../../engine/model/errors.js';
import { ownDefinitions, withApp, type App } from '../graph/app.js';
import { graphOf } from '../graph/index.js';
import { blamer } from './blame.js';
import { checkDeclarations, duplicateNames } from './declarations.js';
import { Findings, type Finding, type ReportedFinding } from './findings.js';
import { GraphFindings } from './graph-findings.js';
import { checkDefinitions } from './pages.js';
import { pitfalls } from './pitfalls.js';
import { shadowedPatterns } from './shadows.js';
import { summarize, type Summary } from './summary.js';
import { checkTemplates } from './template-errors.js';
import { misspeltTranslations, misspeltValues } from './typos.js';
import { unreadAttributes } from './unread-attributes.js';

export interface Report {
  readonly findings: readonly ReportedFinding[];
  /** Absent if nothing could be read. */
  readonly summary?: Summary;
}

/** Finds what is wrong with an application, without rendering. None of its preparers or renderers is called. */
export async function check(options: ContainerOptions | PromiseLike<ContainerOptions>): Promise<Report> {
  try {
    return await withApp(await options, checkApp);
  } catch (error) {
    if (!(error instanceof TileworkError)) throw error;
    const findings = new Findings();
    findings.add(error, 'error');
    return { findings: findings.list() };
  }
}

function checkApp(app: App): Report {
  const graph = graphOf(app);
  const { facts, namesInBrokenFiles } = graph;
  const findings = new Findings();
  const graphFindings = new GraphFindings(facts, blamer(app, namesInBrokenFiles));
  for (const error of app.errors) findings.add(graphFindings.blame(error), 'error');
  checkTemplates(graph, graphFindings, findings);
  const pages = checkDefinitions(graph, graphFindings, findings);

  const modulePrefixes = app.roots.flatMap(({ module }) => (module === undefined ? [] : `${module}:`));
  const warn = (warnings: Iterable<Finding>, locale?: string): void => {
    for (const warning of warnings) {
      const isInModule = modulePrefixes.some((prefix) => warning.file?.startsWith(prefix));
      if (!isInModule) findings.add(warning, 'warning', locale);
    }
  };
  // A definition in a broken file may read any attribute.
  if (namesInBrokenFiles.size === 0) warn(unreadAttributes(graph));
  warn(misspeltValues(facts));
  warn(duplicateNames(app));
  warn(misspeltTranslations(facts));
  for (const [warning, locale] of shadowedPatterns(facts)) warn([warning], locale);
  checkDeclarations(facts, graphFindings, findings);
  warn(pitfalls(facts));
  const hasComponents = componentsByFile(facts.contextFor(app.catalogue.forLocale('')).environment).size > 0;
  if (graph.definitions.length === 0 && ownDefinitions(app).length === 0 && !hasComponents && app.errors.length === 0) {
    warn([{ code: 'NO_DEFINITIONS', reason: 'No definitions were found', hint: 'See --root and --definitions.' }]);
  }
  return { findings: findings.list(), summary: summarize(pages, app) };
}
