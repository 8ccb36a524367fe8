// The adapter for Eta.

import { optionalNumber, type NamedValues, type Output } from './engine.js';
import type { EngineAdapter } from './host.js';
import { END_MARK, lineMap, marked, ScriptLines, sourceUrl } from './script-lines.js';
import { awaits, declareFunctions, ScriptRun } from './script-run.js';
import { htmlOf } from './values.js';
import { completeCopy, localsOf } from './variables.js';

type Compiled = (this: Eta, variables: NamedValues, options: object) => Output | undefined;

/** Text, or a tag of the type `e` (code), `i` (escaped output), `r` (raw output) or one of the application's. */
type Piece = string | { readonly t: string; readonly val: string; readonly lineNo?: number };

interface Config {
  readonly functionHeader: string;
  readonly plugins: readonly object[];
  readonly autoEscape: boolean;
  readonly autoFilter: boolean;
  readonly rmWhitespace: boolean;
  escapeFunction(value: unknown): string;
}

interface Eta {
  readonly config: Config;
  parse(source: string): Piece[];
  compile(source: string, options: object): Compiled;
  render(name: string | Compiled, variables: NamedValues, options: object): Output;
  renderAsync(name: string | Compiled, variables: NamedValues, options: object): Promise<string>;
}

/** What a compiled template has as `this`. */
interface Caller extends Eta {
  run?: ScriptRun;
}

/** With `useWith`, a variable of one of these names would replace the template's own. */
const INTERNAL_NAMES = ['__eta', '__run'];

/** Eta 3 gives an include its data as it is, which may be absent, or an object of the model. */
function copyOf(data: NamedValues | undefined): NamedValues {
  return data ? completeCopy({ ...data }, data) : {};
}

const codePiece = (val: string): Piece => ({ t: 'e', val });

/** The function, if any, that an output's value goes through before Eta's own filter and escaping get it. */
function wrapperOf(type: string, { autoEscape, autoFilter }: Config): string {
  if (type !== 'i' || !autoEscape) return '__run.unescaped';
  return autoFilter ? '__run.settled' : '';
}

/**
 * Makes the pieces keep track of their line, and print through the run. Eta's own `debug` puts a statement before
 * every tag, which breaks `<% } %><% else { %>`.
 */
function instrument(pieces: readonly Piece[], config: Config, fileLine: (line: number) => number): Piece[] {
  const result = [codePiece('__eta.e = (value) => __run.escape(value);')];
  let followsCode = false;
  let layoutLine: number | undefined;
  for (const piece of pieces) {
    if (typeof piece === 'string' || !['e', 'i', 'r'].includes(piece.t)) {
      result.push(piece);
      followsCode = false;
      continue;
    }
    const line = fileLine(piece.lineNo ?? 1);
    const setLine = `__run.at.line = ${line}`;
    if (piece.t === 'e') {
      const startsStatement = !followsCode && !/^(else|while)\b/.test(piece.val);
      result.push(codePiece((startsStatement ? `${setLine};` : '') + marked(piece.val, line)));
      if (/\blayout\s*\(/.test(piece.val)) layoutLine = line;
    } else {
      const value = `(${setLine}, ${marked(piece.val.replace(/;\s*$/, ''), line)})`;
      result.push({ ...piece, val: `${wrapperOf(piece.t, config)}(${value})` });
    }
    followsCode = piece.t === 'e';
  }
  result.push(codePiece(END_MARK));
  // The layout runs after the last piece, and its errors belong to the tag that named it.
  if (layoutLine) result.push(codePiece(`;__run.at.line = ${layoutLine};${marked('', layoutLine)}`));
  return result;
}

export const eta: EngineAdapter<Eta | { Eta: new () => Eta }> = {
  title: 'Eta',
  package: 'eta',
  extensions: ['.eta'],
  reserved: ['cache', 'views'],
  accepts: (given) => typeof (given.Eta ?? given.compileToString) === 'function',
  start(given, options, host) {
    const base = 'Eta' in given ? new given.Eta() : given;
    const config = { ...base.config, ...options, debug: false };
    const lines = new ScriptLines();
    const isFile = (name: unknown): boolean => typeof name === 'string' && !name.startsWith('@');

    // Compiled code calls these on `this`, so the application's instance is left as it is.
    const own: Eta = Object.assign(Object.create(base), {
      config: { ...config, escapeFunction: (value: unknown) => htmlOf(host, value) ?? config.escapeFunction(value) },
      render(this: Caller, name: string | Compiled, variables: NamedValues, from: object): Output {
        if (isFile(name) && this.run) return this.run.include(name, copyOf(variables), from);
        return base.render.call(this, name, variables, from);
      },
      renderAsync(this: Caller, name: string | Compiled, variables: NamedValues, from: object): Promise<string> {
        if (isFile(name) && this.run) return Promise.resolve(this.run.include(name, copyOf(variables), from));
        return base.renderAsync.call(this, name, variables, from);
      },
    });

    function compile(source: string, path: string, isAsync: boolean): Compiled {
      const functionHeader = `const __run = this.run; ${declareFunctions(source)}\n${config.functionHeader}`;
      let code = '';
      const plugin = {
        processFnString(text: string): string {
          code = text + sourceUrl(path);
          return code;
        },
      };
      // Only with `debug` does the parser tell the lines.
      const parser: Eta = Object.assign(Object.create(base), { config: { ...config, debug: true } });
      const compiler: Eta = Object.assign(Object.create(base), {
        config: { ...config, functionHeader, plugins: [...config.plugins, plugin] },
        parse: (text: string) => instrument(parser.parse(text), config, lineMap(text, config.rmWhitespace)),
      });
      const work = (): Compiled => compiler.compile(source, { async: isAsync });
      return lines.compile(path, isAsync, work, () => code);
    }

    return {
      compile(source, path) {
        const waits = awaits(source, (probe) => compile(probe, path, false));
        const template = compile(source, path, waits);
        return (variables, passed) => {
          const locals = localsOf(variables, waits);
          for (const name of INTERNAL_NAMES) if (name in locals) delete locals[name];
          const caller: Caller = Object.create(own);
          caller.run = new ScriptRun(host, locals, config.escapeFunction);
          return template.call(caller, locals, passed ?? {}) ?? '';
        };
      },
      factsOf(error) {
        if (error.name !== 'EtaParser Error') return lines.factsOf(error);
        const [, reason, line, column] = /^(.*) at line (\d+) col (\d+)/.exec(error.message) ?? [];
        if (reason) return { reason, line: optionalNumber(line), column: optionalNumber(column) };
        // After "Bad template syntax" comes the reason, and then all of the generated code.
        return { reason: error.message.split('\n')[2], ...lines.factsOf(error) };
      },
    };
  },
};
