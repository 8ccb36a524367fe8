// `tilework bundle`: pack.ts compiles the application, serialize.ts writes the result as code, and link.ts adds the
// pieces of Tilework that this code uses. When the bundle is loaded, runtime.ts makes a container of it.

import * as helpers from 'tilework:helpers';
import { openApplication } from '../../engine/container/application.js';
import type { ContainerOptions } from '../../engine/container/options.js';
import { digest } from '../../engine/model/digest.js';
import { TileworkError } from '../../engine/model/errors.js';
import { html } from '../../engine/model/html.js';
import { raw } from '../../engine/model/markup.js';
import { BUILT_IN_PLUGINS } from '../../plugins.js';
import { declarationsOf } from './declarations.js';
import { leftOut } from './left-out.js';
import { link } from './link.js';
import { OPTIONAL_PARTS } from './optional-parts.js';
import { pack, type PackResult } from './pack.js';
import { createBundledContainer, suppliesOf } from './runtime.js';
import { Serializer } from './serialize.js';

export interface Bundle {
  readonly code: string;
  readonly declarations: string;
  /** What could not be bundled. A page that reaches it fails with the same error. */
  readonly errors: readonly TileworkError[];
  /** The options that hold code, and so must be passed to the bundle. */
  readonly neededOptions: readonly string[];
  readonly templateCount: number;
  /** The files that are held as text. */
  readonly textFiles: readonly string[];
}

const OPTIONS_WITH_CODE: readonly (keyof ContainerOptions)[] = [
  'preparers',
  'preparerFactory',
  'renderers',
  'untypedRenderer',
  'tagLibraries',
  'functions',
  'evaluators',
  'patterns',
  'localeResolver',
  'assetUrl',
  'globals',
  'containers',
];

/** One module with its own runtime in it, so that it works the same whatever release is installed later. */
export async function bundle(given: ContainerOptions, { full = false } = {}): Promise<Bundle> {
  const application = await openApplication(given, BUILT_IN_PLUGINS);
  try {
    const { options } = application;
    const serializer = new Serializer(helpers, suppliesOf(options));
    const result = await pack(application, serializer, { plugins: BUILT_IN_PLUGINS, full });
    return {
      code: moduleOf(result, serializer),
      declarations: declarationsOf(result.catalogue, result.filePages),
      errors: result.errors,
      neededOptions: OPTIONS_WITH_CODE.filter((name) => Object.hasOwn(options, name) && options[name]),
      templateCount: result.templateCount,
      textFiles: [...result.packed.contents.keys()],
    };
  } finally {
    await application.close();
  }
}

function moduleOf({ packed, usedParts }: PackResult, serializer: Serializer): string {
  const exported = { createBundledContainer, html, raw, TileworkError };
  const { code: unpack, helperNames } = serializer.functionReturning(packed, Object.values(exported));
  const nameOf = (helper: object): string => serializer.exportNameOf(helper);
  const excludedParts = OPTIONAL_PARTS.filter((part) => part.isCertain && !usedParts.includes(part));
  const linked = link({
    names: helperNames,
    core: nameOf(createBundledContainer),
    optional: new Map(OPTIONAL_PARTS.flatMap(({ name, entries }) => entries.map((entry) => [nameOf(entry), name]))),
    needed: usedParts.flatMap(({ entries }) => entries.map(nameOf)),
    excluded: excludedParts.flatMap(({ entries }) => entries.map(nameOf)),
    makeStandIn: nameOf(leftOut),
  });
  const code = `const h = ${linked};
const unpack = ${unpack};`;
  return `// Made by tilework bundle. Do not edit.
${code}
const [${Object.keys(exported).join(', ')}] = h;
export const createContainer = (options) => createBundledContainer(unpack, '${digest(code)}', options);
export { html, raw, TileworkError };
`;
}
