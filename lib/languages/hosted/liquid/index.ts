// The adapter for LiquidJS.

import { isThenable, toText } from '../../../engine/plugin.js';
import type { EngineAdapter, Host } from '../host.js';
import { OPERATIONS } from '../operations.js';
import { withoutLazy } from '../variables.js';
import { adaptOperators, caseTag } from './comparisons.js';
import { hostContexts } from './context.js';
import { drive } from './drive.js';
import { adaptFilters } from './filters.js';
import { limitIncludes } from './includes.js';
import { captureTag, escapingOnce } from './output.js';
import { factsOf, withFileInErrors } from './positions.js';
import { tagOf } from './tags.js';
import type { Liquid } from './types.js';

/** Liquid's option `fs`. `paths` is told the file of each text that is read. */
function fileSystemOf(host: Host, paths: Map<string, string>): object {
  const read = (path: string): string => {
    const source = host.read(path);
    paths.set(source, path);
    return source;
  };
  return {
    sep: '/',
    dirname: (path: string) => path,
    resolve: (from: string, name: string) => host.find(name, from),
    // Reading a missing file is what says so.
    existsSync: () => true,
    readFileSync: read,
    // For a tag or a filter that renders a file with `renderFile`.
    exists: async () => true,
    readFile: async (path: string) => read(path),
  };
}

export const liquid: EngineAdapter<Liquid | { Liquid: Liquid['constructor'] }> = {
  title: 'Liquid',
  package: 'liquidjs',
  extensions: ['.liquid'],
  rootFirst: true,
  reserved: ['cache', 'fs', 'layouts', 'partials', 'root', 'templates'],
  accepts: (given) => typeof (given.Liquid ?? given.parseAndRender) === 'function',
  start(given, options, host) {
    const base = 'Liquid' in given ? new given.Liquid({ ...options }) : given;
    const paths = new Map<string, string>();
    const files = {
      fs: fileSystemOf(host, paths),
      templates: undefined,
      root: '/',
      partials: '/',
      layouts: '/',
      cache: true,
    };
    // The application's instance lends its settings, filters and tags, and is left as it is.
    const own = new base.constructor({
      ...base.options,
      outputEscape: base.options.outputEscape ?? 'escape',
      ...options,
      ...files,
    });
    const { outputEscape } = own.options;
    Object.assign(own.filters, adaptFilters(base.filters, own.filters, outputEscape));
    const builtInCase = own.tags.case;
    Object.assign(own.tags, base.tags);
    own.options.operators = adaptOperators(own.options.operators);
    if (own.tags.case === builtInCase) own.tags.case = caseTag(own);
    if (outputEscape) {
      own.options.outputEscape = escapingOnce(outputEscape);
      own.tags.capture = captureTag(own);
    }
    for (const operation of OPERATIONS) own.registerTag(operation, tagOf(operation, own, host));
    limitIncludes(own, host);
    for (const [name, tag] of Object.entries(own.tags)) own.tags[name] = withFileInErrors(tag);
    const readsGetters = options.ownPropertyOnly !== true;
    hostContexts(own, host, readsGetters);

    return {
      compile(source, path) {
        paths.set(source, path);
        const template = own.parse(source, path);
        return (variables) => {
          const visible = readsGetters ? variables : withoutLazy(variables);
          // `sync` is about Liquid's files, which never wait here.
          const output = drive(own._render(template, visible, { sync: true }), host, host.fileRun);
          return isThenable(output) ? Promise.resolve(output).then(toText) : toText(output);
        };
      },
      factsOf: (error) => factsOf(error, paths),
    };
  },
};
