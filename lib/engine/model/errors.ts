import { isErrorObject } from '../values/realms.js';
import type { ErrorDetail } from './error-details.js';
import { formatPosition, type Position } from './position.js';

/** Stable across releases. docs/errors.md gives each one's cause and remedy. */
export type ErrorCode =
  | 'INVALID_OPTION'
  | 'FILE_UNREADABLE'
  | 'BAD_ENCODING'
  | 'PATH_REFUSED'
  | 'LIMIT_EXCEEDED'
  | 'DEFINITIONS_SYNTAX'
  | 'DEFINITION_INVALID'
  | 'DEFINITION_NOT_FOUND'
  | 'PARENT_NOT_FOUND'
  | 'INHERITANCE_CYCLE'
  | 'PATTERN_INVALID'
  | 'TEMPLATE_NOT_FOUND'
  | 'TEMPLATE_SYNTAX'
  | 'TAG_UNKNOWN'
  | 'TAG_INVALID'
  | 'UNSUPPORTED'
  | 'EXPRESSION_SYNTAX'
  | 'EXPRESSION_FAILED'
  | 'CONTEXT_UNDECIDED'
  | 'VALUE_BLOCKED'
  | 'ATTRIBUTE_NOT_FOUND'
  | 'FRAGMENT_NOT_FOUND'
  | 'MESSAGE_NOT_FOUND'
  | 'PREPARER_NOT_FOUND'
  | 'PREPARER_FAILED'
  | 'RENDERER_NOT_FOUND'
  | 'RENDER_FAILED'
  | 'DATA_INVALID'
  | 'WRITE_FAILED'
  | 'SOURCE_FAILED'
  | 'MODULE_FAILED'
  | 'CACHE_FAILED'
  | 'CACHE_SKIPPED'
  | 'MUST_WAIT'
  | 'TIMED_OUT'
  | 'ABORTED';

/** @internal The template or the definition that could not be found, or may not be rendered. */
export interface Missing {
  /** Its path or its name. */
  readonly name: string;
  /** What the page's pattern captured of it. The code that asked for it adds this. */
  captured?: readonly string[] | undefined;
}

/** @internal The file that an error's position is in. */
export interface ErrorSource {
  /** Undefined if the file's loader is not the disk. */
  readonly diskPath: string | undefined;
  readonly text: string;
}

/** What an error may have besides its code and its reason. */
export interface ErrorParts {
  at?: Partial<Position> | undefined;
  hint?: string | undefined;
  cause?: unknown;
  chain?: readonly string[] | undefined;
  /** @internal */
  missing?: Missing | undefined;
  /** @internal */
  detail?: ErrorDetail | undefined;
}

/** Every error that Tilework throws. Its message is the reason, the position and the hint together. */
export class TileworkError extends Error {
  override readonly name = 'TileworkError';
  readonly code: ErrorCode;
  /** What is wrong, without the position or the hint. */
  readonly reason: string;
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
  /** The definitions and templates that led here, outermost first. */
  readonly chain: readonly string[];
  readonly hint: string | undefined;
  /** @internal */
  declare readonly missing: Missing | undefined;
  /** @internal */
  declare readonly detail: ErrorDetail | undefined;
  /** @internal A container that has the file adds this. It is not enumerable. */
  declare readonly source?: ErrorSource | undefined;

  constructor(code: ErrorCode, reason: string, details: ErrorParts = {}) {
    const { at, cause, chain = [], missing, detail } = details;
    const hint = at?.advice ? `${at.advice} ${details.hint ?? ''}`.trim() : details.hint;
    super(composeMessage(reason, at, hint), cause === undefined ? undefined : { cause });
    this.code = code;
    this.reason = reason;
    this.file = at?.file;
    this.line = at?.line;
    this.column = at?.column;
    this.chain = chain;
    this.hint = hint;
    // Not enumerable, so that they stay out of an application's logs.
    Object.defineProperties(this, { missing: { value: missing }, detail: { value: detail } });
    if (this.file) this.stack = stackFromPosition(this);
  }
}

/** As in `No attribute "a" (/page.html:1:5). Did you mean "b"?` */
function composeMessage(reason: string, at: Partial<Position> = {}, hint?: string): string {
  const position = positionText(at);
  return `${reason}${position ? ` (${position})` : ''}${hint ? `. ${hint}` : ''}`;
}

/** @internal As much of `file:line:column` as is known. */
export function positionText({ file = '', line, column = 1 }: Partial<Position>): string {
  return line === undefined ? file : formatPosition({ file, line, column });
}

/** @internal A position as V8 writes a frame of a stack, with the line break before it. */
export function stackFrameOf(at: Partial<Position>): string {
  return `\n    at ${positionText(at)}`;
}

/** The error's stack, with its position as the first frame. */
function stackFromPosition(error: TileworkError): string {
  const { name, message } = error;
  const stack = String(error.stack);
  // Only some runtimes begin a stack with the message, and a message may have lines that look like frames.
  const messageStart = stack.indexOf(message);
  const frames = messageStart < 0 ? `\n${stack}` : stack.slice(messageStart + message.length);
  return `${name}: ${message}${stackFrameOf(error)}${frames}`;
}

export function messageOf(error: unknown): string {
  return isErrorObject(error) ? error.message : String(error);
}

/**
 * Gives an error the position and the chain that it lacks. Code that does not know where it runs throws without
 * them, and the first caller that knows adds them. Any other thrown value becomes the cause of an error of `code`.
 */
export function locate(
  error: unknown,
  at: Partial<Position> | undefined,
  chain: readonly string[] = [],
  code: ErrorCode = 'RENDER_FAILED',
): TileworkError {
  if (!(error instanceof TileworkError)) return new TileworkError(code, messageOf(error), { at, chain, cause: error });
  const needsPosition = error.file === undefined && at !== undefined;
  const needsChain = error.chain.length === 0 && chain.length > 0;
  if (!needsPosition && !needsChain) return error;
  return new TileworkError(error.code, error.reason, {
    at: needsPosition ? at : { file: error.file, line: error.line, column: error.column },
    chain: needsChain ? chain : error.chain,
    hint: error.hint,
    cause: error.cause,
    missing: error.missing,
    detail: error.detail,
  });
}

export function invalidOption(reason: string, hint?: string, cause?: unknown): TileworkError {
  return new TileworkError('INVALID_OPTION', reason, { hint, cause });
}

/** The result of `work`, or the TileworkError that it throws. Anything else is a bug, and is thrown on. */
export function resultOrError<Result>(work: () => Result): Result | TileworkError {
  try {
    return work();
  } catch (error) {
    if (error instanceof TileworkError) return error;
    throw error;
  }
}

/** Like `resultOrError`, for a caller that leaves the error to be reported elsewhere. */
export function resultOrNothing<Result>(work: () => Result): Result | undefined {
  const result = resultOrError(work);
  return result instanceof TileworkError ? undefined : result;
}
