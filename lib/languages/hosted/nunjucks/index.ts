// The adapter for Nunjucks.

import { isErrorObject } from '../../../engine/plugin.js';
import type { Engine, NamedValues, Template } from '../engine.js';
import type { EngineAdapter, Host } from '../host.js';
import { OPERATIONS } from '../operations.js';
import { completeCopy } from '../variables.js';
import { builtInFilter, unboxed } from './filters.js';
import { ASYNC_PREFIX } from './instrument.js';
import { Instrumenter } from './parser.js';
import { functionOf, runtimeOf } from './runtime.js';
import type { Done, Environment, Filter, NunjucksTemplate, RootRender, Runtime, TemplateClass } from './types.js';
import { testingByValue, withValueObjectSupport } from './value-objects.js';
import { Waits } from './waits.js';

/** Includes are Nunjucks' own templates, so each of the host's keeps the one that it runs. */
type CompiledFile = Template & { readonly inner: NunjucksTemplate };

/** An Environment exposes neither the class of its templates nor the run-time functions, but a template does. */
function internalsOf(base: Environment): { BaseTemplate: TemplateClass; plain: Runtime } {
  const loaders = [{ cache: {}, getSource: () => ({ src: '', path: '' }) }];
  const probe = base.getTemplate.call(Object.assign(Object.create(base), { loaders, extensionsList: [] }), '', true);
  let plain: unknown;
  probe.rootRenderFunc = (_environment, _context, _frame, runtime) => {
    plain = runtime;
  };
  probe.render({});
  return { BaseTemplate: probe.constructor as TemplateClass, plain: plain as Runtime };
}

function start(base: Environment, options: Readonly<NamedValues>, host: Host<CompiledFile>): Engine<CompiledFile> {
  const { BaseTemplate, plain } = internalsOf(base);
  const runtime = runtimeOf(plain, host);
  const waits = new Waits(host);
  const syntaxErrors = new WeakSet<object>();
  const standard = new BaseTemplate('').env;
  const builtIns = new Map(
    Object.entries(standard.filters).map(([name, filter]) => [
      filter,
      builtInFilter(name, withValueObjectSupport(name, filter), runtime, host),
    ]),
  );
  /** What a template is about to be given, of which Nunjucks copies only the enumerable variables. */
  let given: unknown;
  /** The variables of the page that is about to start. */
  let page: unknown;

  /** Runs a template in a file run of its own, with our run-time functions. */
  const hosted =
    (root: RootRender, path: string | undefined): RootRender =>
    (environment, context, frame, _plain, done) => {
      if (typeof given === 'object' && given !== null) completeCopy(context.ctx, given);
      // The host has made a run for the page's own file, and has counted it.
      const isPage = given !== undefined && given === page;
      given = undefined;
      page = undefined;
      const caller = host.fileRun;
      const outputs: unknown[] = [];
      // The caller's template goes on inside `done`, so that must wait until this one's run has been left.
      let finish = (output: unknown): unknown => outputs.push(output);
      const run = (): void =>
        root(environment, context, frame, runtime, (error, output) => {
          if (error) throw error;
          finish(output);
        });
      if (isPage || path === undefined) host.runConvertingErrors(caller.child(caller.at), run);
      else host.runAsInclude(path, run);
      if (outputs.length > 0) done(null, outputs[0]);
      else finish = (output) => host.runConvertingErrors(caller, () => done(null, output));
    };

  class HostedTemplate extends BaseTemplate {
    override _compile(): void {
      instrumenter.file = this.path;
      super._compile();
      this.rootRenderFunc = hosted(this.rootRenderFunc, this.path);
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

  function templateOf(name: unknown, from: unknown, isOptional: boolean): NunjucksTemplate {
    if (typeof name !== 'string' && !(name instanceof String)) return base.getTemplate.call(ownEnvironment, name, true);
    const path = host.find(name, typeof from === 'string' ? from : undefined);
    if (isOptional && !host.exists(path)) return nothing;
    return host.template(path).inner;
  }

  // The application's environment lends its filters, globals and extensions, and is left as it is.
  const functions = OPERATIONS.map((operation) => [operation, functionOf(operation, runtime, host)]);
  const ownEnvironment: Environment = Object.assign(Object.create(base), {
    // Without `dev`, a syntax error loses its line.
    opts: { ...base.opts, ...options, dev: true },
    globals: Object.assign(Object.create(base.globals), Object.fromEntries(functions)),
    filters: Object.create(base.filters),
    getFilter(name: string): Filter {
      const filter = base.getFilter.call(ownEnvironment, name);
      const isAsync = base.asyncFilters.includes(name);
      const builtIn = isAsync ? undefined : builtIns.get(filter);
      if (builtIn) return builtIn;
      return function (...boxed) {
        const args = boxed.map(unboxed);
        return isAsync ? waits.call(this, filter, args, false) : filter.apply(this, args);
      };
    },
    getTest(name: string): Filter {
      const test = base.getTest.call(ownEnvironment, name);
      return test === standard.tests[name] ? testingByValue(name, test) : test;
    },
    getExtension(name: string): object {
      if (!name.startsWith(ASYNC_PREFIX)) return base.getExtension(name);
      const extension = base.getExtension(name.slice(ASYNC_PREFIX.length));
      const methodOf =
        (method: string) =>
        (...args: unknown[]) =>
          waits.call(extension, extension[method] as Filter, args, true);
      return new Proxy({}, { get: (_, method: string) => methodOf(method) });
    },
    /** After the name come `eager`, the asking file and `ignore missing`. A callback may take the place of any. */
    getTemplate(name: unknown, ...rest: unknown[]): NunjucksTemplate | void {
      const done = rest.find((arg) => typeof arg === 'function') as Done | undefined;
      let template: NunjucksTemplate;
      try {
        template = templateOf(name, rest[1], rest[2] === true);
      } catch (error) {
        if (!done) throw error;
        return done(error);
      }
      return done ? done(null, template) : template;
    },
    renderString(source: string, variables: unknown, ...rest: unknown[]): unknown {
      const done = rest.find((arg) => typeof arg === 'function');
      return new HostedTemplate(source, ownEnvironment).render(variables, done);
    },
  });
  const instrumenter = new Instrumenter(ownEnvironment, host);
  Object.defineProperty(ownEnvironment, 'extensionsList', { get: () => [...base.extensionsList, instrumenter] });
  /** What `ignore missing` includes. */
  const nothing = new HostedTemplate('', ownEnvironment);

  return {
    compile(source, path) {
      let template: NunjucksTemplate;
      try {
        template = new HostedTemplate(source, ownEnvironment, path, true);
      } catch (error) {
        syntaxErrors.add(error as object);
        throw error;
      }
      const run: Template = (variables) => {
        for (const name of OPERATIONS) if (name in variables) delete variables[name];
        page = variables;
        // Given a frame, Nunjucks calls back as soon as it has finished, and not on a later turn.
        return waits.outputOf((done) => template.render(variables, new runtime.Frame(), done));
      };
      return Object.assign(run, { inner: template });
    },
    factsOf(error) {
      const { lineno, colno, cause } = error as Error & { lineno?: number | null; colno?: number };
      if (error.name !== 'Template render error') return {};
      // Nunjucks puts the file and the position before its message.
      const reason = isErrorObject(cause) ? cause.message : error.message.replace(/^(\(.*\n\s*)+/, '');
      return syntaxErrors.has(error) && lineno ? { reason, line: lineno, column: colno } : { reason };
    },
  };
}

export const nunjucks: EngineAdapter<
  Environment | { Environment: new (loaders: [], options: object) => Environment },
  CompiledFile
> = {
  title: 'Nunjucks',
  package: 'nunjucks',
  extensions: ['.njk', '.nunjucks'],
  rootFirst: true,
  reserved: ['noCache', 'watch'],
  accepts: (given) => typeof (given.Environment ?? given.getTemplate) === 'function',
  start: (given, options, host) => start('Environment' in given ? new given.Environment([], {}) : given, options, host),
};
