import { isErrorObject } from '../../../engine/plugin.js';
import type { Host } from '../host.js';
import type { Engine, Language, Variables } from '../language.js';
import { OPERATIONS } from '../operations.js';
import { completeCopy } from '../variables.js';
import { builtInFilter, unboxed } from './filters.js';
import { Instrumenter } from './parser.js';
import { functionOf, runtimeOf, type Filter, type Runtime } from './runtime.js';
import { ASYNC } from './tree.js';
import { takingValues, testingByValue } from './value-objects.js';
import { Waits, type Done } from './waits.js';

type Root = (environment: unknown, context: { ctx: Variables }, frame: unknown, runtime: Runtime, done: Done) => void;

interface Compiled {
  readonly env: Environment;
  readonly path?: string;
  rootRenderFunc: Root;
  _compile(): void;
  render(...args: unknown[]): unknown;
  getExported(...args: unknown[]): unknown;
}

type TemplateClass = new (source: string, environment?: Environment, path?: string, eager?: boolean) => Compiled;

interface Environment {
  readonly opts: object;
  readonly globals: object;
  readonly filters: Readonly<Record<string, Filter>>;
  readonly tests: Readonly<Record<string, Filter>>;
  readonly asyncFilters: readonly string[];
  extensionsList: readonly object[];
  getFilter(name: string): Filter;
  getTest(name: string): Filter;
  getExtension(name: string): Record<string, Filter>;
  getTemplate(name: unknown, ...rest: unknown[]): Compiled;
}

/** An Environment exposes neither the class of its templates nor the run-time functions, but a template does. */
function internalsOf(base: Environment): { Template: TemplateClass; plain: Runtime } {
  const loaders = [{ cache: {}, getSource: () => ({ src: '', path: '' }) }];
  const probe = base.getTemplate.call(Object.assign(Object.create(base), { loaders, extensionsList: [] }), '', true);
  let plain: unknown;
  probe.rootRenderFunc = (_environment, _context, _frame, runtime) => (plain = runtime);
  probe.render({});
  return { Template: probe.constructor as TemplateClass, plain: plain as Runtime };
}

function start(base: Environment, options: Readonly<Variables>, host: Host): Engine {
  const { Template, plain } = internalsOf(base);
  const runtime = runtimeOf(plain, host);
  const waits = new Waits(host);
  const files = new Map<string, Compiled>();
  const syntaxErrors = new WeakSet<object>();
  const standard = new Template('').env;
  const builtIns = new Map(
    Object.entries(standard.filters).map(([name, filter]) => [
      filter,
      builtInFilter(name, takingValues(name, filter), runtime, host),
    ]),
  );
  /** What a template is about to be given, of which Nunjucks copies only the enumerable variables. */
  let given: unknown;
  /** The variables of the page that is about to start. */
  let page: unknown;

  /** Runs a template in a frame of its own, with our run-time functions. */
  const guarded =
    (root: Root, path: string | undefined): Root =>
    (environment, context, frame, _plain, done) => {
      if (typeof given === 'object' && given !== null) completeCopy(context.ctx, given);
      // The host has made a frame for the page's own file, and has counted it.
      const isPage = given !== undefined && given === page;
      given = page = undefined;
      const caller = host.fileRun;
      const outputs: unknown[] = [];
      // The caller's template goes on inside `done`, so that must wait until this one's frame has been left.
      let finish = (output: unknown): unknown => outputs.push(output);
      const run = (): void =>
        root(environment, context, frame, runtime, (error, output) => {
          if (error) throw error;
          finish(output);
        });
      if (isPage || path === undefined) host.enterOrFail(caller.child(caller.at), run);
      else host.within(path, run);
      if (outputs.length > 0) done(null, outputs[0]);
      else finish = (output) => host.enterOrFail(caller, () => done(null, output));
    };

  class Hosted extends Template {
    override _compile(): void {
      instrumenter.file = this.path;
      super._compile();
      this.rootRenderFunc = guarded(this.rootRenderFunc, this.path);
    }

    override render(...args: unknown[]): unknown {
      const [variables, second, third] = args;
      given = variables;
      // An include passes its frame. A helper that passes a callback alone expects its errors there.
      const done = second ?? third;
      if (typeof done !== 'function') return super.render(...args);
      return waits.start((finish) => super.render(variables, finish), done as Done);
    }

    override getExported(...args: unknown[]): unknown {
      given = args[0];
      return super.getExported(...args);
    }
  }

  function templateOf(name: unknown, from: unknown, isOptional: boolean): Compiled {
    if (typeof name !== 'string' && !(name instanceof String)) return base.getTemplate.call(own, name, true);
    const path = host.find(name, typeof from === 'string' ? from : undefined);
    if (isOptional && !host.exists(path)) return nothing;
    host.template(path);
    return files.get(path) as Compiled;
  }

  // The application's environment lends its filters, globals and extensions, and is left as it is.
  const functions = OPERATIONS.map((operation) => [operation, functionOf(operation, runtime, host)]);
  const own: Environment = Object.assign(Object.create(base), {
    // Without `dev`, a syntax error loses its line.
    opts: { ...base.opts, ...options, dev: true },
    globals: Object.assign(Object.create(base.globals), Object.fromEntries(functions)),
    filters: Object.create(base.filters),
    getFilter(name: string): Filter {
      const filter = base.getFilter.call(own, name);
      const isAsync = base.asyncFilters.includes(name);
      const builtIn = isAsync ? undefined : builtIns.get(filter);
      if (builtIn) return builtIn;
      return function (...given) {
        const args = given.map(unboxed);
        return isAsync ? waits.call(this, filter, args, false) : filter.apply(this, args);
      };
    },
    getTest(name: string): Filter {
      const test = base.getTest.call(own, name);
      return test === standard.tests[name] ? testingByValue(name, test) : test;
    },
    getExtension(name: string): object {
      if (!name.startsWith(ASYNC)) return base.getExtension(name);
      const extension = base.getExtension(name.slice(ASYNC.length));
      const methodOf =
        (method: string) =>
        (...args: unknown[]) =>
          waits.call(extension, extension[method] as Filter, args, true);
      return new Proxy({}, { get: (_, method: string) => methodOf(method) });
    },
    /** After the name come `eager`, the asking file and `ignore missing`. A callback may take the place of any. */
    getTemplate(name: unknown, ...rest: unknown[]): Compiled | void {
      const done = rest.find((arg) => typeof arg === 'function') as Done | undefined;
      let template: Compiled;
      try {
        template = templateOf(name, rest[1], rest[2] === true);
      } catch (error) {
        if (!done) throw error;
        return done(error);
      }
      return done ? done(null, template) : template;
    },
    renderString: (source: string, variables: unknown, ...rest: unknown[]) =>
      new Hosted(source, own).render(
        variables,
        rest.find((arg) => typeof arg === 'function'),
      ),
  });
  const instrumenter = new Instrumenter(own, host);
  Object.defineProperty(own, 'extensionsList', { get: () => [...base.extensionsList, instrumenter] });
  /** What `ignore missing` includes. */
  const nothing = new Hosted('', own);

  return {
    compile(source, path) {
      let template: Compiled;
      try {
        template = new Hosted(source, own, path, true);
      } catch (error) {
        syntaxErrors.add(error as object);
        throw error;
      }
      files.set(path, template);
      return (variables) => {
        for (const name of OPERATIONS) if (name in variables) delete variables[name];
        page = variables;
        // Given a frame, Nunjucks calls back as soon as it has finished, and not on a later turn.
        return waits.outputOf((done) => template.render(variables, new runtime.Frame(), done));
      };
    },
    faultOf(error) {
      const { lineno, colno, cause } = error as Error & { lineno?: number | null; colno?: number };
      if (error.name !== 'Template render error') return {};
      // Nunjucks puts the file and the place before its message.
      const reason = isErrorObject(cause) ? cause.message : error.message.replace(/^(\(.*\n\s*)+/, '');
      return syntaxErrors.has(error) && lineno ? { reason, line: lineno, column: colno } : { reason };
    },
  };
}

export const nunjucks: Language<Environment | { Environment: new (loaders: [], options: object) => Environment }> = {
  title: 'Nunjucks',
  package: 'nunjucks',
  extensions: ['.njk', '.nunjucks'],
  rootFirst: true,
  reserved: ['noCache', 'watch'],
  accepts: (given) => typeof (given.Environment ?? given.getTemplate) === 'function',
  start: (given, options, host) => start('Environment' in given ? new given.Environment([], {}) : given, options, host),
};
