import type { ContainerOptions } from '../../engine/container/options.js';
import { TileworkError } from '../../engine/model/errors.js';
import { ownDefinitions, withApp, type App } from './app.js';
import { blamer } from './blame.js';
import { checkDeclarations, duplicateNames } from './declarations.js';
import { Findings, type Fault, type Finding } from './findings.js';
import { readForeign } from './foreign.js';
import { settleDoubts } from './guesses.js';
import { checkLoose, readTemplates } from './loose.js';
import { findParts, judge, lostNames, traceAll } from './pages.js';
import { pitfalls } from './pitfalls.js';
import { shadowedPatterns } from './shadows.js';
import { summarize, type Summary } from './summary.js';
import { Survey } from './survey.js';
import { nearMisses, strayTranslations } from './typos.js';
import { unreadAttributes } from './unread.js';

export interface Report {
  readonly findings: readonly Finding[];
  /** Absent if nothing could be read. */
  readonly summary?: Summary;
}

/** Finds the faults of an application without rendering. None of its preparers or renderers is called. */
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
  const survey = new Survey(app);
  const findings = new Findings();
  // What a broken file defines is not missing, and what it extends is no page.
  const lost = lostNames(survey);
  const blame = blamer(app, lost);
  for (const name of lost.keys()) survey.parts.add(name);
  for (const fault of app.faults) findings.add(blame(fault), 'error');

  const paths = readTemplates(survey);
  const traces = traceAll(survey);
  readForeign(survey, paths);
  checkLoose(survey, paths, findings, blame);
  settleDoubts(survey, traces);
  findParts(survey);
  const pages = judge(survey, traces, findings, blame);

  const modules = app.roots.flatMap(({ module }) => (module === undefined ? [] : `${module}:`));
  const warn = (fault: Fault, locale?: string): void => {
    if (!modules.some((label) => fault.file?.startsWith(label))) findings.add(fault, 'warning', locale);
  };
  const unread = lost.size > 0 ? [] : [...unreadAttributes(survey, traces)];
  for (const fault of [...unread, ...nearMisses(survey), ...duplicateNames(app)]) warn(fault);
  for (const fault of strayTranslations(app, survey.parts)) warn(fault);
  for (const [fault, locale] of shadowedPatterns(survey)) warn(fault, locale);
  checkDeclarations(survey, findings, blame);
  for (const path of paths)
    if (survey.standsAlone(path)) for (const fault of survey.templates.get(path).warnings) warn(fault);
  for (const fault of pitfalls(survey)) warn(fault);
  if (ownDefinitions(app).length === 0 && app.faults.length === 0)
    warn({ code: 'NO_DEFINITIONS', reason: 'No definitions were found', hint: 'See --root and --definitions.' });
  return { findings: findings.list(), summary: summarize(pages, app) };
}
