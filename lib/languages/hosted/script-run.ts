import { refusePromise } from '../../engine/plugin.js';
import type { NamedValues, Output } from './engine.js';
import type { FileRun } from './file-run.js';
import type { Host } from './host.js';
import { callFunction, FUNCTIONS, type FunctionName } from './operations.js';
import { htmlOf, unescaped } from './values.js';
import { completeCopy } from './variables.js';

/**
 * One run of an EJS or Eta template, which the compiled code knows as `__run`. The template may `await` at any point,
 * so all that it calls first returns to its own file run.
 */
export class ScriptRun {
  /** The compiled code sets the line as it goes. */
  readonly at: { readonly file: string; line: number };
  readonly #fileRun: FileRun;

  constructor(
    private readonly host: Host,
    readonly locals: NamedValues,
    private readonly escapeData: (value: unknown) => string,
  ) {
    this.#fileRun = host.fileRun;
    this.at = { file: host.file, line: 1 };
    this.#fileRun.at = this.at;
  }

  call(name: FunctionName, subject: unknown, options?: object): unknown {
    const { host } = this;
    return host.runIn(this.#fileRun, () => callFunction(host, name, subject, options));
  }

  escape(value: unknown): string {
    return htmlOf(this.#fileRun, value) ?? this.escapeData(value);
  }

  unescaped(value: unknown): unknown {
    return unescaped(this.#fileRun, value);
  }

  settled(value: unknown): unknown {
    return refusePromise(value);
  }

  /** Runs another file. `variables` is the engine's own copy of this template's, with its additions. */
  include(name: unknown, variables: NamedValues, passed?: object): Output {
    const { host } = this;
    const include = (): Output => host.include(host.find(name), completeCopy(variables, this.locals), passed);
    return host.runIn(this.#fileRun, include);
  }
}

/** Code that declares the functions which a template names. Each costs a closure for every run. */
export function declareFunctions(source: string): string {
  const named = FUNCTIONS.filter((name) => source.includes(name));
  return named.map((name) => `let ${name} = (subject, options) => __run.call("${name}", subject, options);`).join('');
}

/**
 * Whether a template has an `await` outside any function of its own. `compile` compiles a source as an ordinary
 * function, and throws if it cannot.
 */
export function awaits(source: string, compile: (source: string) => unknown): boolean {
  if (!/\bawait\b/.test(source)) return false;
  try {
    // In an ordinary function, `await (x)` would pass as a call.
    compile(source.replace(/(?<![\w$.])await(?=\s*[([`])/g, 'await void '));
    return false;
  } catch {
    return true;
  }
}
