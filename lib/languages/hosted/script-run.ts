import { refusePromise } from '../../engine/plugin.js';
import type { FileRun } from './frame.js';
import type { Host } from './host.js';
import type { Output, Variables } from './language.js';
import { callFunction, FUNCTIONS, type FunctionName } from './operations.js';
import { htmlOf, unescaped } from './values.js';
import { completeCopy } from './variables.js';

/**
 * One run of an EJS or Eta template, which the compiled code knows as `__run`. The template may `await` at any point,
 * so all that it calls enters the run's own frame.
 */
export class ScriptRun {
  /** The compiled code sets the line as it goes. */
  readonly at: { readonly file: string; line: number };
  readonly #fileRun: FileRun;

  constructor(
    private readonly host: Host,
    readonly locals: Variables,
    private readonly escapeData: (value: unknown) => string,
  ) {
    this.#fileRun = host.fileRun;
    this.at = this.#fileRun.at = { file: host.file, line: 1 };
  }

  call(name: FunctionName, subject: unknown, options?: object): unknown {
    const { host } = this;
    return host.enter(this.#fileRun, () => callFunction(host, name, subject, options));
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
  include(name: unknown, variables: Variables, passed?: object): Output {
    const { host } = this;
    return host.enter(this.#fileRun, () => host.include(host.find(name), completeCopy(variables, this.locals), passed));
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
