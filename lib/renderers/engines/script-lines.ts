import { Script } from 'node:vm';
import type { Fault } from './language.js';

// EJS, Eta and Pug compile a template to JavaScript, and JavaScript's errors name lines of that code. A comment before
// each piece of a template's code leads from there back to the template.

const MARK = /\/\/@(\d+)-(\d+)$/;
const FRAME = /^ +at .*?tilework:(\/[^\s:)]*):(\d+):\d+/m;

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
  return `\n//# sourceURL=tilework:${encodeURI(path).replace(/[':()]/g, (char) => `%${char.charCodeAt(0).toString(16)}`)}\n`;
}

/** The line of `code`, the body of a function, that JavaScript cannot parse. */
export function brokenLine(code: string, isAsync: boolean): number | undefined {
  try {
    // Unlike `new Function`, this tells the line. The code is parsed and never run.
    new Script(`(${isAsync ? 'async ' : ''}function () {${code}\n})`, { filename: 'code' });
  } catch (error) {
    const line = /^code:(\d+)/.exec((error as Error).stack ?? '')?.[1];
    if (line) return Number(line);
  }
  return undefined;
}

/** The line of the template that a line of its code comes from. */
export function templateLine(code: string, line: number): number | undefined {
  const before = code.split(/\r\n|[\n\r\u2028\u2029]/, line - 1);
  const index = before.findLastIndex((text) => MARK.test(text));
  const [, first, last] = MARK.exec(before[index] ?? '') ?? [];
  return first ? Math.min(Number(first) + before.length - 1 - index, Number(last)) : undefined;
}

/** The code of an engine's templates, for placing errors. */
export class ScriptLines {
  readonly #codes = new Map<string, string>();
  readonly #syntaxLines = new WeakMap<object, number | undefined>();

  /** Calls `compile`, after which `code` must give the body of the function, even if that did not compile. */
  compile<T>(path: string, isAsync: boolean, compile: () => T, code: () => string): T {
    try {
      const compiled = compile();
      this.#codes.set(path, code());
      return compiled;
    } catch (error) {
      const line = brokenLine(code(), isAsync);
      if (line) this.#syntaxLines.set(error as object, templateLine(code(), line));
      throw error;
    }
  }

  /** Where a template did not compile, or else the innermost template on the error's stack. */
  faultOf(error: Error): Fault {
    if (this.#syntaxLines.has(error)) return { line: this.#syntaxLines.get(error) };
    const [, url = '', codeLine] = FRAME.exec(error.stack ?? '') ?? [];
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
