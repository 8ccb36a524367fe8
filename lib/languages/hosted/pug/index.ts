// The adapter for Pug.

import { limitExceeded, refusePromise } from '../../../engine/plugin.js';
import { optionalNumber, type ErrorFacts, type NamedValues, type Template } from '../engine.js';
import type { FilePosition, FileRun } from '../file-run.js';
import type { EngineAdapter, Host } from '../host.js';
import { callFunction, FUNCTIONS, type FunctionName } from '../operations.js';
import { brokenLine } from '../script-lines.js';
import { fromEngineValue, htmlOf, printable, refusePromiseOrQuery, unescaped } from '../values.js';
import { localsOf } from '../variables.js';
import { firstUse, instrument, nodesOf, type Node } from './instrument.js';

interface Runtime {
  escape(value: unknown): unknown;
  attr(name: string, value: unknown, escaped: boolean, terse: boolean): string;
  attrs(values: NamedValues, terse: boolean): string;
  classes(value: unknown, escaping: unknown): string;
  style(value: unknown): string;
}

interface Pug {
  compile(source: string, options: object): (adapt: (runtime: Runtime) => object) => Template;
}

/** Compiled code keeps its position in these variables. */
const POSITION_VARIABLES = 'var pug_debug_filename, pug_debug_line;';
const FOLLOW_POSITION = 'pug.follow(() => ({ file: pug_debug_filename, line: pug_debug_line }));';
/** Compiled code that sets the line and the file. */
const SETS_POSITION = /;pug_debug_line = (\d+);pug_debug_filename = ("(?:[^"\\]|\\.)*")/g;

/** For each running template, a function that tells its position. */
const POSITION_READERS = new WeakMap<FileRun, () => FilePosition>();

/** Pug's run-time functions, with our escaping and those that `instrument` calls. */
function adapt(runtime: Runtime, host: Host): object {
  // Pug takes any object in `class` or `style` for a table.
  const text = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(text);
    return htmlOf(host, value) === undefined ? value : String(fromEngineValue(value));
  };
  return {
    ...runtime,
    escape: (value: unknown) =>
      typeof value === 'object' ? (htmlOf(host, value) ?? runtime.escape(printable(value))) : runtime.escape(value),
    unescaped: (value: unknown) => unescaped(host, value),
    settled: refusePromiseOrQuery,
    attr(name: string, value: unknown, escaped: boolean, terse: boolean) {
      const html = htmlOf(host, value)?.replaceAll('"', '&quot;');
      return runtime.attr(name, html ?? value, escaped && html === undefined, terse);
    },
    attrs(values: NamedValues, terse: boolean) {
      Object.values(values ?? {}).forEach(refusePromise);
      return runtime.attrs(values, terse);
    },
    classes: (value: unknown, escaping: unknown) => runtime.classes(text(value), escaping),
    style: (value: unknown) => runtime.style(text(value)),
    follow: (position: () => FilePosition) => POSITION_READERS.set(host.fileRun, position),
    rethrow(error: unknown, file: string | undefined, line: number) {
      if (file !== undefined) host.fileRun.at = { file, line };
      throw error;
    },
  };
}

/** What an include takes of the limit `fileSize`, however short its file is. */
const INCLUDE_SHARE = 1 / 8192;

/** The plugin that reads the files of one template. Pug expands each include as it compiles, so their sum is limited. */
function filesOf(host: Host): object {
  const { limits } = host;
  let size = 0;
  return {
    resolve: (name: string, from: string) => host.find(name.trim(), from),
    read(path: string) {
      const source = host.read(path);
      size += Math.max(source.length, limits.fileSize * INCLUDE_SHARE);
      if (size > limits.fileSize) throw limitExceeded(limits, 'fileSize', 'A template with its includes');
      return source;
    },
  };
}

/** Pug puts `file:line:column`, an excerpt and a blank line before the message of a syntax error. */
function syntaxErrorFacts(error: Error): ErrorFacts {
  const message = error.message.replaceAll('\r', '');
  const [, includer, includeLine] = /\n {4}at (\/.*) line (\d+)$/.exec(message) ?? [];
  if (includer) return { file: includer, line: optionalNumber(includeLine) };
  const { code, msg, filename, line, column } = error as Error &
    ErrorFacts &
    Record<'code' | 'msg' | 'filename', string>;
  return String(code).startsWith('PUG:') ? { file: filename, line, column: column || 1, reason: msg } : {};
}

export const pug: EngineAdapter<Pug> = {
  title: 'Pug',
  package: 'pug',
  extensions: ['.pug'],
  reserved: ['basedir', 'cache', 'compileDebug', 'filename', 'inlineRuntimeFunctions'],
  accepts: (given) => typeof given.compileClient === 'function',
  start(given, options, host) {
    const compile = (source: string, path: string, plugin: object, more = {}): ReturnType<Pug['compile']> => {
      const plugins = [...((options.plugins as []) ?? []), { ...filesOf(host), ...plugin }];
      return given.compile(source, { ...options, ...more, compileDebug: undefined, filename: path, plugins });
    };
    const functionOf = (name: FunctionName) => (subject: unknown, settings?: object) => {
      host.fileRun.at = POSITION_READERS.get(host.fileRun)?.() ?? host.fileRun.at;
      return callFunction(host, name, subject, settings);
    };

    /** Pug tells no line for code that JavaScript cannot parse. With `self` it gets as far as generating that code. */
    function positionOfBrokenCode(source: string, path: string): FilePosition | undefined {
      let code = '';
      const postCodeGen = (generated: string): string => {
        code = generated;
        return 'function template() {}';
      };
      compile(source, path, { postCodeGen }, { self: true });
      const before = code.split('\n', brokenLine(code, false) ?? 0).join('\n');
      const [, line, file] = [...before.matchAll(SETS_POSITION)].at(-1) ?? [];
      return file ? { file: JSON.parse(file) as string, line: Number(line) } : undefined;
    }

    return {
      compile(source, path) {
        let nodes = new Set<Node>();
        const functions: NamedValues = {};
        const plugin = {
          preCodeGen(tree: Node) {
            nodes = nodesOf(tree);
            instrument(nodes);
            return tree;
          },
          // Compiled code knows Pug's run-time functions as `pug`.
          postCodeGen(code: string) {
            const named = FUNCTIONS.filter((name) => code.includes(name));
            for (const name of named) functions[name] = functionOf(name);
            const follow = named.length > 0 ? FOLLOW_POSITION : '';
            return `function template(adapt) { pug = adapt(pug); return ${code.replace(POSITION_VARIABLES, POSITION_VARIABLES + follow)}; }`;
          },
        };
        let template: Template;
        try {
          template = compile(source, path, plugin)((runtime) => adapt(runtime, host));
        } catch (error) {
          if (nodes.size > 0) host.fileRun.at = positionOfBrokenCode(source, path) ?? host.fileRun.at;
          throw error;
        }
        // Pug reads all the variables that a template names before it starts, so a promise among them has no line yet.
        const onPromise = (name: string): void => {
          host.fileRun.at = firstUse(nodes, name) ?? host.fileRun.at;
        };
        return (variables) => template(Object.assign(localsOf(variables, false, onPromise), functions));
      },
      factsOf: syntaxErrorFacts,
    };
  },
};
