import { TileworkError } from '../../core/errors.js';
import { raw } from '../../core/markup.js';
import { isErrorObject } from '../../core/realms.js';
import type { Language, Variables } from './language.js';
import { callWithKeywords, OPERATIONS, type Operation } from './operations.js';
import { htmlOf } from './values.js';

interface Runtime {
  SafeString: new (text: string) => object;
  suppressValue(value: unknown, autoescape: boolean): unknown;
}

type Done = (error: unknown, result?: unknown) => void;

type Part = (environment: unknown, context: Context, frame: unknown, runtime: Runtime, done: Done) => void;

interface Context {
  getSuper(environment: unknown, name: string, block: Part, ...rest: unknown[]): void;
}

interface Compiled {
  rootRenderFunc: Part;
  blocks: Record<string, Part>;
  render(variables: Variables): string | null;
}

interface Environment {
  constructor: new (loaders: object[], options: object) => Environment;
  opts: object;
  globals: object;
  filters: object;
  asyncFilters: string[];
  getTemplate(name: unknown, eager?: boolean, from?: string | null, optional?: boolean, done?: Done): Compiled;
}

function cannotWait(): never {
  const hint = 'Load the data in a preparer.';
  throw new TileworkError('UNSUPPORTED', 'A Nunjucks filter or extension cannot be asynchronous', { hint });
}

export const nunjucks: Language<Environment | { Environment: Environment['constructor'] }> = {
  title: 'Nunjucks',
  package: 'nunjucks',
  extensions: ['.njk', '.nunjucks'],
  rootFirst: true,
  reserved: ['noCache', 'watch'],
  accepts: (given) => typeof (given.Environment ?? given.getTemplate) === 'function',
  start(given, options, host) {
    const base = 'Environment' in given ? new given.Environment([], {}) : given;
    const blocks = new WeakMap<Part, Part>();
    let runtime: Runtime | undefined;

    const functionOf =
      (operation: Operation) =>
      (...args: unknown[]): unknown => {
        const named = args.find((arg) => (arg as Variables | null)?.__keywords === true);
        const [subject, extra] = args.filter((arg) => arg !== named);
        const keywords: Variables = { ...(extra as object) };
        for (const [name, value] of Object.entries(named ?? {})) {
          // `{% call %}` passes its block as a macro.
          if (name === 'caller') keywords.body = raw(String((value as () => unknown)()));
          else if (name !== '__keywords') keywords[name] = value instanceof runtime!.SafeString ? raw(value) : value;
        }
        return callWithKeywords(host, operation, subject, keywords);
      };
    const functions = Object.fromEntries(OPERATIONS.map((operation) => [operation, functionOf(operation)]));

    // The application's environment lends its filters, globals and extensions, and is left as it is.
    const loader = { cache: {}, getSource: (path: string) => ({ src: host.tile.read(path), path }) };
    const own: Environment = Object.assign(Object.create(base), {
      loaders: [loader],
      // Without `dev`, an error loses its line and its cause.
      opts: { ...base.opts, ...options, dev: true },
      globals: Object.assign(Object.create(base.globals), functions),
      filters: Object.assign(Object.create(base.filters), ...base.asyncFilters.map((name) => ({ [name]: cannotWait }))),
      asyncFilters: [],
      getTemplate(name: unknown, _eager: boolean, from: string | null, optional: boolean, done: Done) {
        if (typeof name !== 'string') return base.getTemplate.call(own, name, true, from, optional, done);
        const path = host.find(name, from ?? undefined);
        if (optional && !host.tile.exists(path)) return done(null, NOTHING);
        // Left to Nunjucks, a syntax error in an include would be thrown later, where nothing can catch it.
        host.template(path);
        return done(null, base.getTemplate.call(own, path));
      },
    });

    /** Gives a template or a block our escaping, and a failure in it the name of its file. */
    const guarded =
      (part: Part, path: string): Part =>
      (environment, context, frame, plain, done) => {
        runtime ??= {
          ...plain,
          suppressValue: (value, escapes) => htmlOf(host.tile, value) ?? plain.suppressValue(value, escapes),
        };
        // A block finds its place among its parents by its own function.
        const { getSuper } = Object.getPrototypeOf(context) as Context;
        context.getSuper = (from, name, block, ...rest) =>
          getSuper.call(context, from, name, blocks.get(block)!, ...rest);
        let outcome: Parameters<Done> | undefined;
        host.within(path, () => {
          part(environment, context, frame, runtime!, (...given) => void (outcome ??= given));
          if (!outcome) cannotWait();
          if (outcome[0]) throw outcome[0];
        });
        done(...outcome!);
      };

    return {
      compile(_source, path) {
        const template = base.getTemplate.call(own, path, true);
        template.rootRenderFunc = guarded(template.rootRenderFunc, path);
        for (const [name, block] of Object.entries(template.blocks))
          blocks.set(block, (template.blocks[name] = guarded(block, path)));
        return (variables) => {
          for (const name of OPERATIONS) if (name in variables) delete variables[name];
          return template.render(variables) ?? '';
        };
      },
      faultOf(error) {
        const { lineno, colno, cause } = error as Error & { lineno?: number | null; colno?: number };
        const reason = isErrorObject(cause) ? cause.message : error.message.replace(/^(\(\/.*\n\s*)+/, '');
        // It counts from 0 in an error that it wraps, and from 1 in its own.
        const shift = cause === undefined ? 0 : 1;
        return !lineno && !colno ? { reason } : { reason, line: (lineno ?? 0) + shift, column: (colno ?? 0) + shift };
      },
    };
  },
};

/** What `ignore missing` includes. */
const NOTHING = { render: (_variables: unknown, _frame: unknown, done: Done) => done(null, '') };
