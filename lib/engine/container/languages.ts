import { BUILT_IN_LIBRARIES } from '../../taglibs/index.js';
import { compiledLibrary } from '../render/rendered-tag.js';
import type { Library } from '../tree/tag.js';
import { TEMPLATE_EXTENSIONS } from '../files/template-files.js';
import { FRONT_ENDS } from './front-ends.js';
import type { ContainerOptions } from './options.js';
import { dotted, type Services } from './services.js';

export function librariesOf({ tagLibraries = [], functions = {} }: ContainerOptions): Library[] {
  const loose = Object.entries(functions).map(([name, helper]): Library => {
    const colon = name.indexOf(':');
    return { prefix: name.slice(0, Math.max(colon, 0)), functions: { [name.slice(colon + 1)]: helper } };
  });
  return [...[...BUILT_IN_LIBRARIES, ...tagLibraries].map(compiledLibrary), ...loose];
}

/** The extensions of all files that may be rendered. */
export function extensionsOf({ extensions = [] }: ContainerOptions, { engines }: Services): Set<string> {
  return new Set([...TEMPLATE_EXTENSIONS, ...FRONT_ENDS.keys(), ...engines.keys(), ...extensions.map(dotted)]);
}
