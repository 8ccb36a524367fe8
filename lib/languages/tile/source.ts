import {
  locator,
  reportOrThrow,
  rootContextOf,
  syntaxError,
  type OutputContext,
  type ParseContext,
  type Position,
} from '../../engine/plugin.js';
import { JavaScriptReader } from './javascript/reader.js';

export const EXTENSION = '.tile';
export const COMPONENT_FOLDER = '/components/';

const SETUP_SCRIPT = /<script\s(?=[^<>]*t:setup)[^<>]*/i;
const TYPESCRIPT = /\slang\s*=\s*["']?(?:ts|typescript)\b/i;

/** `<x-form.field>` is the component `form.field`. */
export function componentOf(elementName: string): string {
  return elementName.slice('x-'.length);
}

/** `form.field` is in `/components/form/field.tile`. */
export function fileOfComponent(name: string): string {
  return `${COMPONENT_FOLDER}${name.replaceAll('.', '/')}${EXTENSION}`;
}

/** One file that is being compiled. */
export class Source {
  readonly at: (offset: number) => Position;
  /** The output context in which it begins: HTML, XML or plain text. */
  readonly root: OutputContext;
  readonly javascript: JavaScriptReader;

  constructor(
    readonly path: string,
    readonly text: string,
    readonly context: ParseContext,
  ) {
    this.at = locator(path, text);
    this.root = rootContextOf(path, context.outputFormats);
    const hasTypes = TYPESCRIPT.test(SETUP_SCRIPT.exec(text)?.[0] ?? '');
    this.javascript = new JavaScriptReader(text, this.at, context.limits, hasTypes);
  }

  fail(reason: string, offset: number, hint?: string): never {
    throw syntaxError(reason, this.at(offset), hint);
  }

  /** Like `fail`, except that for a tool it reports the error and returns. */
  report(reason: string, offset: number, hint?: string): void {
    this.reportError(syntaxError(reason, this.at(offset), hint));
  }

  reportError(error: unknown): void {
    reportOrThrow(this.context, error, { mayChangeInserts: true });
  }

  /** The result of `work`. If that fails and a tool is reading, the error is reported and the result is undefined. */
  recover<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.reportError(error);
      return undefined;
    }
  }
}
