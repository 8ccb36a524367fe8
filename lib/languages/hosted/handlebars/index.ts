// The adapter for Handlebars.

import { LRUCache } from 'lru-cache';
import { messageOf, raw, TileworkError } from '../../../engine/plugin.js';
import { optionalNumber, type ErrorFacts, type NamedValues } from '../engine.js';
import type { EngineAdapter, Host } from '../host.js';
import { callWithKeywords, invalidCall, OPERATIONS, type Operation } from '../operations.js';
import { htmlOf, printable } from '../values.js';
import { asOrdinaryObject, withoutLazy } from '../variables.js';
import { generatorFor, type Generator } from './compiler.js';
import { hostPrograms } from './container.js';

type Compiled = (context: unknown, options?: object) => string;

interface Options {
  readonly name: string;
  readonly hash: NamedValues;
  readonly partials?: NamedValues;
  readonly fn?: Compiled;
  readonly inverse?: Compiled;
}

interface Handlebars {
  SafeString: new (html: string) => object;
  parse(source: string, options: object): object;
  escapeExpression(value: unknown): string;
  Compiler: new () => { compile(tree: object, options: object): object };
  JavaScriptCompiler: new () => Generator;
  VM: {
    template(spec: object, environment: object): Compiled;
    resolvePartial(partial: unknown, context: unknown, options: Options): unknown;
  };
}

const MOST_REGISTERED_PARTIALS = 5000;

function helperOf(operation: Operation, given: Handlebars, host: Host): unknown {
  const markupOf = (value: unknown): unknown => (value instanceof given.SafeString ? raw(String(value)) : value);
  return function (this: unknown, ...args: unknown[]): unknown {
    const { hash, fn, inverse } = args.pop() as Options;
    if (args.length > 1)
      throw invalidCall(operation, 'takes its options by name', `Write ${operation} "name" option=value.`);
    const keywords = Object.fromEntries(Object.entries(hash).map(([name, value]) => [name, markupOf(value)]));
    const isTile = operation === 'insertDefinition' || operation === 'insertTemplate';
    if (fn && isTile) keywords.body = raw(fn(this));
    const result = callWithKeywords(host, operation, args[0], keywords);
    if (!fn) return result;
    // Handlebars does not escape what a block gives.
    if (operation !== 'importAttribute') return htmlOf(host, result) ?? given.escapeExpression(result);
    return result == null ? inverse?.(this) : fn(result, { blockParams: [result] });
  };
}

function syntaxErrorFacts(error: Error): ErrorFacts {
  const { lineNumber, column } = error as { lineNumber?: number; column?: number };
  if (lineNumber) return { line: lineNumber, column: column === undefined ? undefined : column + 1 };
  const line = optionalNumber(/^\w+ error on line (\d+)/.exec(error.message)?.[1]);
  return { line, reason: /\n(Expecting .*)|\. (Unrecognized text)/.exec(error.message)?.slice(1).join('') };
}

export const handlebars: EngineAdapter<Handlebars> = {
  title: 'Handlebars',
  package: 'handlebars',
  extensions: ['.hbs', '.handlebars'],
  reserved: [],
  accepts: (given) => typeof given.registerHelper === 'function' && typeof given.compile === 'function',
  start(given, settings, host) {
    const helpers = Object.fromEntries(OPERATIONS.map((operation) => [operation, helperOf(operation, given, host)]));
    // The fields of a class's instance or an ORM's document are getters of its prototype. Methods stay out of reach.
    const allowed = settings.allowedProtoProperties as NamedValues | undefined;
    const readsGetters = Boolean(settings.allowProtoPropertiesByDefault ?? !allowed);
    const runtime = {
      ...settings,
      ...(readsGetters && { allowProtoPropertiesByDefault: true }),
      // To the compiler `data` is a switch, and to a template the values of `@name`.
      data: typeof settings.data === 'object' ? settings.data : undefined,
      helpers: { ...(settings.helpers as object), ...helpers },
    };
    const environment: object = Object.assign(Object.create(given), { VM: { ...given.VM, resolvePartial } });
    const registered = new LRUCache<string, Compiled>({ max: MOST_REGISTERED_PARTIALS });
    const syntaxErrors = new WeakSet<object>();

    function rootContextOf(variables: NamedValues): NamedValues {
      const isVisible = (name: string): boolean => Boolean(allowed?.[name] ?? readsGetters);
      return asOrdinaryObject(readsGetters && !allowed ? variables : withoutLazy(variables, isVisible));
    }

    function escape(value: unknown): string {
      if (typeof value !== 'object' || value === null) return given.escapeExpression(value);
      return htmlOf(host, value) ?? given.escapeExpression('toHTML' in value ? value : printable(value));
    }

    /** These are the steps of `Handlebars.compile`, which would put off a syntax error, and take no other environment. */
    function compile(source: string, file?: string): Compiled {
      const knownHelpers = { ...(settings.knownHelpers as object), ...helpers };
      const options = { data: true, useDepths: settings.compat, ...settings, knownHelpers };
      const code = new given.Compiler().compile(given.parse(source, options), options);
      const spec = generatorFor(given.JavaScriptCompiler, file).compile(code, options, undefined, true);
      hostPrograms(spec, host, escape);
      return given.VM.template(spec, environment);
    }

    /** A partial that is not registered is a file. The block of one that is neither is its default. */
    function resolvePartial(this: unknown, partial: unknown, context: unknown, options: Options): unknown {
      const found = given.VM.resolvePartial.call(this, partial, context, options);
      if (found != null) host.fileRun.countInclude();
      if (typeof found === 'string') return registeredPartial(options.name, found);
      if (typeof found === 'function' && '_setup' in found) return compiledPartial(found as unknown as Compiled);
      if (found != null || options.name === '@partial-block') return found;
      const path = host.find(options.name);
      return options.fn && !host.exists(path) ? undefined : filePartial(path);
    }

    function filePartial(path: string): Compiled {
      const template = host.template(path) as Compiled;
      return (context, options) => host.runAsInclude(path, () => template(context, options));
    }

    /** It has no file, so an error has the position of the tag that calls it, and names it. */
    function registeredPartial(name: string, source: string): Compiled {
      return (context, options) => {
        const { at } = host.fileRun;
        try {
          const template = registered.get(source) ?? compile(source);
          registered.set(source, template);
          return template(context, options);
        } catch (cause) {
          if (cause instanceof TileworkError || host.fileRun.at !== at) throw cause;
          throw new Error(`In the partial "${name}": ${messageOf(cause).replace(/\n[^]*\n/, ' ')}`, { cause });
        }
      };
    }

    /** One that the application has compiled looks for its own partials in `options.partials` alone. */
    function compiledPartial(template: Compiled): Compiled {
      return (context, options) => {
        const { partials } = options as Options;
        const find = (name: string | symbol): unknown => {
          if (typeof name !== 'string' || name === '@partial-block') return undefined;
          const found = partials && Object.hasOwn(partials, name) ? partials[name] : undefined;
          if (found != null) return typeof found === 'string' ? registeredPartial(name, found) : found;
          const path = host.find(name);
          return host.exists(path) ? filePartial(path) : undefined;
        };
        const withFiles = new Proxy<NamedValues>(
          { ...partials },
          {
            get: (_, name) => find(name),
            getOwnPropertyDescriptor(_, name) {
              const value = find(name);
              return value === undefined ? undefined : { value, enumerable: true, configurable: true, writable: true };
            },
          },
        );
        return template(context, { ...options, partials: withFiles });
      };
    }

    return {
      compile(source, path) {
        try {
          const template = compile(source, path);
          // Only a partial is passed options, and its context may be any value.
          return (context, passed) => (passed ? template(context, passed) : template(rootContextOf(context), runtime));
        } catch (error) {
          syntaxErrors.add(error as object);
          throw error;
        }
      },
      factsOf: (error) => (syntaxErrors.has(error) ? syntaxErrorFacts(error) : {}),
    };
  },
};
