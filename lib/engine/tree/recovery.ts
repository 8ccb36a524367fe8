// Going on after an error in a template. A render stops at the first one. A tool passes `report`, and gets all the
// errors from one parse, together with a tree of whatever could be read.

import { TileworkError } from '../model/errors.js';
import type { Position } from '../model/position.js';
import { childrenOf, variable, type Expression } from './expression.js';
import type { CompiledTag } from './tag.js';

/** What a parser left out in order to go on. */
export interface Skipped {
  /** True if it may have decided what the template inserts or puts, as a condition or a misspelt tag may. */
  readonly mayChangeInserts: boolean;
}

export type ReportError = (error: TileworkError, skipped: Skipped) => void;

export interface Recovery {
  /** Without it, the first error is thrown. With it, a parse still throws for a limit or an unreadable file. */
  readonly report?: ReportError | undefined;
}

export function syntaxError(reason: string, at: Position | undefined, hint?: string): TileworkError {
  return new TileworkError('TEMPLATE_SYNTAX', reason, { at, hint });
}

/** Reports an error so that the caller can go on, or else throws it. A limit that is passed always ends the parse. */
export function reportOrThrow({ report }: Recovery, error: unknown, skipped: Skipped): void {
  if (!report || !(error instanceof TileworkError) || error.code === 'LIMIT_EXCEEDED') throw error;
  report(error, skipped);
}

const SKIPPED_NAME = '#skipped';

/** Stands in for an expression that has an error. Nothing is known about its value. */
export const SKIPPED_VALUE: Expression = variable(SKIPPED_NAME);

export function hasSkippedValue(expression: Expression): boolean {
  if (expression.kind === 'variable') return expression.name === SKIPPED_NAME;
  return childrenOf(expression).some(hasSkippedValue);
}

/** Stands in for a tag that is unknown or has an error. Its body is kept. */
export const SKIPPED_TAG: CompiledTag = { open: true, compile: (tag) => tag.body() };

/** Finding where to go on can take a look at the rest of the file, so the number of errors bounds the time. */
const MAX_ERRORS = 1000;

/** The `report` for one template. It passes each error on once, though a parser may read the same text twice. */
export function reportForTemplate(path: string, report: ReportError): ReportError {
  const seen = new Set<string>();
  return (error, skipped) => {
    const key = [error.code, error.file, error.line, error.column].join();
    if (seen.has(key)) return;
    if (seen.size === MAX_ERRORS) {
      const reason = `The template has more than ${MAX_ERRORS} errors, so the rest of it is not read`;
      throw new TileworkError('LIMIT_EXCEEDED', reason, { at: { file: path } });
    }
    seen.add(key);
    report(error, skipped);
  };
}
