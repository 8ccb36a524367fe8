// The adapter for EJS.

import type { ErrorFacts, NamedValues, Output } from './engine.js';
import type { EngineAdapter } from './host.js';
import { FUNCTIONS } from './operations.js';
import { countLines, END_MARK, lineMap, marked, ScriptLines, sourceUrl } from './script-lines.js';
import { awaits, declareFunctions, ScriptRun } from './script-run.js';
import { localsOf } from './variables.js';

type Escape = (value: unknown) => string;
type Compiled = (locals: NamedValues) => Output | undefined;

/** The options, with EJS's defaults. */
interface Settings {
  readonly localsName: string;
  readonly outputFunctionName?: string;
  readonly rmWhitespace?: boolean;
  readonly strict: boolean;
}

/** EJS's compiler. It hands each piece of a template to `scanLine`, which adds code to `source`. */
interface Compiler {
  readonly opts: Settings;
  source: string;
  scanLine(piece: string): void;
  generateSource(): void;
  compile(): Compiled;
}

interface Ejs {
  Template: new (source: string, options: object) => Compiler;
  escapeXML: Escape;
}

/** EJS runs a template inside `with (locals)`, where a variable of one of these names would replace its own. */
const INTERNAL_NAMES = ['escapeFn', '__append', '__output', 'include'];

/** Opens a block in which the template sees our functions. EJS's `escapeFn` is the only way to hand it its run. */
function prologue(source: string, path: string, { localsName, outputFunctionName }: Settings): string {
  // Templates in strict mode are used to `locals.` before every name.
  const ofLocals = [...FUNCTIONS, 'include'].filter((name) => source.includes(`${localsName}.${name}(`));
  return `const __run = escapeFn(), __write = __append;
    include = (name, data) => __run.include(name, { ...__run.locals, ...data });
    { const __filename = ${JSON.stringify(path)}; ${declareFunctions(source)}
    ${ofLocals.map((name) => `__run.locals.${name} = ${name};`).join('')}
    const escapeFn = (value) => __run.escape(value), __append = (value) => __write(__run.unescaped(value));
    ${outputFunctionName ? `const ${outputFunctionName} = __append;` : ''} {\n`;
}

export const ejs: EngineAdapter<Ejs> = {
  title: 'EJS',
  package: 'ejs',
  extensions: ['.ejs'],
  reserved: ['cache', 'client', 'filename', 'includer', 'root', 'views'],
  accepts: (given) => typeof given.Template === 'function' && typeof given.escapeXML === 'function',
  start(given, options, host) {
    const escapeData = (options.escape ?? options.escapeFunction ?? given.escapeXML) as Escape;
    const lines = new ScriptLines();
    /** The run of the template that is about to start, whose prologue takes it. */
    let starting: ScriptRun | undefined;
    const takeRun = (): ScriptRun | undefined => {
      const run = starting;
      starting = undefined;
      return run;
    };
    // We keep track of the line ourselves, and the locals are a copy already.
    const settings = { ...options, escape: takeRun, compileDebug: false, unsafePrototypeLocals: true };

    function compile(source: string, path: string, isAsync: boolean): Compiled {
      const compiler = new given.Template(source, { ...settings, async: isAsync });
      const { scanLine, generateSource, opts } = compiler;
      const fileLine = lineMap(source, Boolean(opts.rmWhitespace));
      let body = '';
      let line = 1;
      compiler.scanLine = (piece) => {
        compiler.source = '';
        scanLine.call(compiler, piece);
        if (compiler.source) body += `;__run.at.line = ${fileLine(line)}; ${marked(compiler.source, fileLine(line))}`;
        line += countLines(piece);
      };
      compiler.generateSource = () => {
        try {
          generateSource.call(compiler);
        } catch (error) {
          // A tag is not closed, and scanning has stopped at it.
          host.fileRun.at = { file: path, line: fileLine(line) };
          compiler.source = '';
          throw error;
        }
        compiler.source = `${prologue(source, path, opts)}${body}${END_MARK}\n}}${sourceUrl(path)}`;
      };
      const code = (): string => (opts.strict ? '"use strict";\n' : '') + compiler.source;
      return lines.compile(path, isAsync, () => compiler.compile(), code);
    }

    return {
      compile(source, path) {
        const waits = awaits(source, (probe) => compile(probe, path, false));
        const template = compile(source, path, waits);
        return (variables) => {
          const locals = localsOf(variables, waits);
          for (const name of INTERNAL_NAMES) if (name in locals) delete locals[name];
          starting = new ScriptRun(host, locals, escapeData);
          return template(locals) ?? '';
        };
      },
      factsOf: (error): ErrorFacts => ({
        reason: error.message.replace(/ while compiling ejs\n[^]*/, ''),
        ...lines.factsOf(error),
      }),
    };
  },
};
