// The errors in a template's source, and how parsing and lowering go on after one.

import {
  locate,
  reportOrThrow,
  TileworkError,
  type Position,
  type Recovery,
  type Skipped,
} from '../../../engine/plugin.js';

/** Throws the error, unless a tool is collecting them all. By default, what is skipped may have decided the inserts. */
export type Report = (error: TileworkError, skipped?: Skipped) => void;

export function reportTo(recovery: Recovery): Report {
  return (error, skipped = { mayChangeInserts: true }) => reportOrThrow(recovery, error, skipped);
}

/** For a file that the page may never get to. Its first error is caught, and kept until the page does. */
export const throwError = reportTo({});

/** A syntax error that depends on the tags around, and so may only follow from an error in one of them. */
export function misplaced(reason: string, at: Position, hint?: string): TileworkError {
  return new TileworkError('TEMPLATE_SYNTAX', reason, { at, hint, detail: { kind: 'misplacedTag' } });
}

export function isMisplaced(error: TileworkError): boolean {
  return error.detail?.kind === 'misplacedTag';
}

export function unsupported(what: string, at: Position, hint?: string): TileworkError {
  return new TileworkError('UNSUPPORTED', `FreeMarker's ${what} is not supported`, { at, hint });
}

/** A caught error with a position, to be reported or kept for later. An exceeded limit is thrown again. */
export function recoverable(caught: unknown, at: Partial<Position>): TileworkError {
  const error = locate(caught, at, [], 'TEMPLATE_SYNTAX');
  if (error.code === 'LIMIT_EXCEEDED') throw error;
  return error;
}
