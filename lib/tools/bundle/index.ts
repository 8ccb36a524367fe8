import helpers from 'tilework:helpers';
import { openApplication } from '../../engine/container/assemble.js';
import type { ContainerOptions } from '../../engine/container/options.js';
import { readSources } from '../../engine/container/sources.js';
import type { Catalogue } from '../../engine/definitions/catalogue.js';
import { digest } from '../../engine/model/digest.js';
import type { TileworkError } from '../../engine/model/errors.js';
import { runAsync } from '../../engine/render/steps.js';
import { BUILT_IN_PLUGINS } from '../../plugins.js';
import { packageFile } from '../package.js';
import { Packer } from './pack.js';
import { suppliesOf } from './runtime.js';
import { Serializer } from './serialize.js';

export interface Bundle {
  readonly code: string;
  readonly types: string;
  /** What could not be bundled. A page that reaches it fails with the same error. */
  readonly faults: readonly TileworkError[];
  /** The options that hold code, and so must be passed to the bundle. */
  readonly wanted: readonly string[];
  readonly templates: number;
  /** The files that are held as text. */
  readonly contents: readonly string[];
}

const CODE_OPTIONS = [
  ...['preparers', 'preparerFactory', 'renderers', 'untypedRenderer', 'tagLibraries', 'functions'],
  ...['evaluators', 'patterns', 'localeResolver', 'globals', 'containers'],
] as const;

/** One module with the runtime in it, so that it works the same whatever release is installed later. */
export async function bundle(given: ContainerOptions): Promise<Bundle> {
  const application = await openApplication(given, BUILT_IN_PLUGINS);
  try {
    const { options, services } = application;
    const { files, groups } = application.read();
    const sourced = await runAsync(readSources(options.sources ?? [], services.limits));
    const serializer = new Serializer(helpers, suppliesOf(options));
    const packer = new Packer(application, serializer, [...groups, ...sourced], files);
    packer.pack();

    const { compat, contextPath, timeZone, limits, urlSchemes } = services;
    const { outputFormats, nullAsTextPrefixes } = services.extensions;
    const { basenames, folders, encoding } = options.messages ?? {};
    const messages = { basenames, folders, encoding };
    const { templates, expressions, contents, faults } = packer;
    const packed = serializer.write({
      options: { compat, contextPath, timeZone, limits, urlSchemes, messages },
      groups: packer.groups,
      plugin: { outputFormats, nullAsTextPrefixes },
      templates,
      expressions,
      contents,
    });
    return {
      code: moduleOf(serializer, packed),
      types: typesOf(packer.catalogue),
      faults,
      wanted: CODE_OPTIONS.filter((name) => Object.hasOwn(options, name) && options[name as keyof ContainerOptions]),
      templates: templates.size,
      contents: [...contents.keys()],
    };
  } finally {
    await application.close();
  }
}

function moduleOf({ sources, statements }: Serializer, packed: string): string {
  const application = `const code = [
${[...sources.keys()].map((source) => `function (k) {\n${source}\n},`).join('\n')}
];
function unpack(supply) {
const h = runtime.helpers, $ = [];
${statements.join('\n')}
return ${packed};
}`;
  return `// Made by tilework bundle. Do not edit.
${packageFile('dist/bundle-runtime.js')}
${application}
export const createContainer = (options) => runtime.start(unpack, '${digest(application)}', options);
export const { html, raw, TileworkError } = runtime;
`;
}

function typesOf(catalogue: Catalogue): string {
  const names = catalogue.locales.flatMap((locale) => {
    const definitions = catalogue.forLocale(locale);
    return [...definitions.declared.keys()].map((name) =>
      definitions.isPattern(name) ? typeOf(name) : JSON.stringify(name),
    );
  });
  return `// Made by tilework bundle. Do not edit.
import type { Container, ContainerOptions } from 'tilework';

export { html, raw, TileworkError } from 'tilework';

export type DefinitionName =
${[...new Set(names.length > 0 ? names : ['never'])].map((name) => `  | ${name}`).join('\n')};

export function createContainer(options?: ContainerOptions): Container<DefinitionName>;
`;
}

/** The names that a pattern may match, as near as a type can say it. */
function typeOf(pattern: string): string {
  const [prefix = ''] = /^(WILDCARD|PATH):/.exec(pattern) ?? [];
  if (!prefix && /^[A-Z]\w*:/.test(pattern)) return '(string & {})';
  const free = prefix === 'PATH:' ? /\{[^/]*\}|\/?\*+/ : /\*+/;
  const pieces = pattern.slice(prefix.length).split(free);
  if (!pieces.some(Boolean)) return '(string & {})';
  return `\`${pieces.map((piece) => JSON.stringify(piece).slice(1, -1).replace(/[`$]/g, '\\$&')).join('${string}')}\``;
}
