import { checkOptions } from '../../engine/container/check-options.js';
import { containerOf } from '../../engine/container/container.js';
import { invalidOption, type ContainerOptions } from '../../engine/container/options.js';
import { createEnvironment, createServices } from '../../engine/container/services.js';
import type { Container } from '../../engine/container/types.js';
import { Catalogue } from '../../engine/definitions/catalogue.js';
import { TileworkError } from '../../engine/model/errors.js';
import { freemarkerRenderer } from '../../languages/freemarker/runtime/renderer.js';
import { patternsPlugin } from '../../languages/patterns/plugin.js';
import { Precompiled, type Packed } from './precompiled.js';

export { default as helpers } from 'tilework:helpers';
export { html } from '../../engine/model/html.js';
export { raw } from '../../engine/model/markup.js';
export { TileworkError };

/** Finds a function or a tag of the application's in the options. */
export type Supply = (...path: string[]) => unknown;

/** The `createContainer` of a bundle. It takes the options of the config file, and passes over those about files. */
export function start(
  unpack: (supply: Supply) => Packed,
  fingerprint: string,
  given: ContainerOptions = {},
): Container {
  checkOptions(given);
  const packed = unpack((...path) => supplied(given, path));
  const { compat, messages, ...defaults } = packed.options as ContainerOptions;
  if (given.compat !== undefined && given.compat !== compat)
    throw invalidOption(`The bundle was made with compat: ${compat}`, 'Make it again to change that.');
  const present = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const options: ContainerOptions = { ...defaults, ...present, compat, messages: { ...messages, ...given.messages } };

  const services = createServices(options, [
    packed.plugin,
    patternsPlugin,
    { renderers: { freemarker: freemarkerRenderer } },
  ]);
  const files = new Precompiled(packed, services.customEvaluator);
  const catalogue = new Catalogue(packed.groups, {
    limits: services.limits,
    patterns: services.extensions.patternLanguages,
  });
  const done = async (): Promise<void> => {};
  const define = (): never => {
    throw new TileworkError('UNSUPPORTED', 'A bundle cannot change its definitions', {
      hint: 'Use the render option definitions.',
    });
  };
  const current = createEnvironment(services, {
    catalogue,
    files,
    programs: files,
    revision: 0,
    fingerprint: () => fingerprint,
  });
  return containerOf({ current, define, ready: done, reload: done, close: done }, options);
}

/** What the application supplies to compiled code. Tag libraries go by prefix, since their order may differ. */
export function suppliesOf({ functions, tagLibraries = [] }: ContainerOptions): object {
  return { functions, tagLibraries: Object.fromEntries(tagLibraries.map((library) => [library.prefix, library])) };
}

function supplied(options: ContainerOptions, path: readonly string[]): unknown {
  const found = path.reduce<unknown>((within, key) => (within as Record<string, unknown>)?.[key], suppliesOf(options));
  if (found !== undefined) return found;
  throw invalidOption(`The bundle needs ${path.join('.')}`, `Pass the option ${path[0]} to createContainer().`);
}
