// EJS, Eta and Pug compile a template to JavaScript, and JavaScript's errors name lines of that code. A comment before
// each piece of a template's code leads from there back to the template.

import { Script } from 'node:vm';
import type { ErrorFacts } from './engine.js';

/** The first and the last line of the template that the code after it comes from. */
const MARK = /\/\/@(\d+)-(\d+)$/;
/** A line of a stack trace that is in a template's code, with the template's path and the line of the code. */
const STACK_LINE = /^ +at .*?tilework:(\/[^\s:)]*):(\d+):\d+/m;

/** Follows the last piece of a template's code. */
export const END_MARK = '//@end';

/** A brace, or a string or a comment, in which a brace does not count. */
const BRACE = /[{}]|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`|\/\/.*|\/\*[^]*?\*\//g;

/** `new Function` puts its parameters on lines of their own, before the body. */
const HEADER_LINES = 2;

/** `code`, which starts at `line` of a template, with its comment. */
export function marked(code: string, line: number): string {
  return `//@${line}-${line + countLines(code.trimEnd())}\n${code}\n`;
}

export function countLines(text: string): number {
  return text.split('\n').length - 1;
}

/** Makes stack traces name the template for the code that holds this. */
export function sourceUrl(path: string): string {
  const url = encodeURI(path).replace(/[':()]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);
  return `\n//# sourceURL=tilework:${url}\n`;
}

/** The line of `code`, the body of a function, that JavaScript cannot parse. */
export function brokenLine(code: string, isAsync: boolean): number | undefined {
  try {
    // Unlike `new Function`, this tells the line. The code is parsed and never run.
    new Script(`(${isAsync ? 'async ' : ''}function () {${code}\n})`);
  } catch (error) {
    const line = /^.*:(\d+)\n/.exec((error as Error).stack ?? '')?.[1];
    if (line) return Number(line);
  }
  return undefined;
}

/** The line of the template that a line of its code comes from. */
function templateLine(code: string, line: number): number | undefined {
  const before = code.split(/\r\n|[\n\r\u2028\u2029]/, line - 1);
  const index = before.findLastIndex((text) => MARK.test(text));
  const [, first, last] = MARK.exec(before[index] ?? '') ?? [];
  return first ? Math.min(Number(first) + before.length - 1 - index, Number(last)) : undefined;
}

/** A brace that has no partner is noticed only in the engine's code after the template's, so we look for it. */
function unmatchedBrace(code: string): ErrorFacts | undefined {
  const start = code.search(/\/\/@\d/);
  const factsAt = (offset: number, reason: string): ErrorFacts => ({
    reason,
    line: templateLine(code, countLines(code.slice(0, start + offset)) + 1),
  });
  const open: number[] = [];
  for (const { 0: found, index } of code.slice(start, code.lastIndexOf(END_MARK)).matchAll(BRACE)) {
    if (found === '{') open.push(index);
    else if (found === '}' && open.pop() === undefined) return factsAt(index, 'A "}" closes nothing');
  }
  const unclosed = open.pop();
  return unclosed === undefined ? undefined : factsAt(unclosed, 'A "{" is never closed');
}

function syntaxErrorFacts(code: string, isAsync: boolean): ErrorFacts | undefined {
  const line = brokenLine(code, isAsync);
  if (line === undefined) return undefined;
  const isPastEnd = line > countLines(code.slice(0, code.lastIndexOf(END_MARK)));
  return (isPastEnd ? unmatchedBrace(code) : undefined) ?? { line: templateLine(code, line) };
}

/** The code of an engine's templates, from which an error gets its position. */
export class ScriptLines {
  readonly #codes = new Map<string, string>();
  readonly #syntaxErrors = new WeakMap<object, ErrorFacts | undefined>();

  /** Calls `compile`, after which `code` must give the body of the function, even if that did not compile. */
  compile<T>(path: string, isAsync: boolean, compile: () => T, code: () => string): T {
    try {
      const compiled = compile();
      this.#codes.set(path, code());
      return compiled;
    } catch (error) {
      this.#syntaxErrors.set(error as object, syntaxErrorFacts(code(), isAsync));
      throw error;
    }
  }

  /** Where a template did not compile, or else the innermost template on the error's stack. */
  factsOf(error: Error): ErrorFacts {
    if (this.#syntaxErrors.has(error)) return this.#syntaxErrors.get(error) ?? {};
    const [, url = '', codeLine] = STACK_LINE.exec(error.stack ?? '') ?? [];
    const file = decodeURIComponent(url);
    const code = this.#codes.get(file);
    const line = code === undefined ? undefined : templateLine(code, Number(codeLine) - HEADER_LINES);
    return line ? { file, line } : {};
  }
}

/** From a line that an engine counts to the file's, which differ where `rmWhitespace` has dropped the blank lines. */
export function lineMap(source: string, dropsBlankLines: boolean): (line: number) => number {
  if (!dropsBlankLines) return (line) => line;
  const kept = source.split('\n').flatMap((text, index) => (text.trim() === '' ? [] : [index + 1]));
  return (line) => kept[line - 1] ?? line;
}
