// The `createContainer` of a bundle.

import { checkRuntimeOptions } from '../../engine/container/check-options.js';
import { containerOf } from '../../engine/container/container.js';
import type { ContainerOptions } from '../../engine/container/options.js';
import { createEnvironment, createServices } from '../../engine/container/services.js';
import type { Container } from '../../engine/container/types.js';
import { Catalogue } from '../../engine/definitions/catalogue.js';
import { invalidOption, TileworkError } from '../../engine/model/errors.js';
import { leftOutCache } from './left-out.js';
import { Precompiled, type Packed } from './precompiled.js';

/** Finds a function or a tag of the application's in the options. */
type Supply = (...path: string[]) => unknown;

/** It takes the options of the config file, and passes over those about files. */
export function createBundledContainer(
  unpack: (supply: Supply) => Packed,
  fingerprint: string,
  given: ContainerOptions = {},
): Container {
  checkRuntimeOptions(given);
  const packed = unpack((...path) => findSupply(given, path));
  const options = withDefaults(given, packed.options);
  const services = createServices(options, [packed.plugin], packed.hasCache ? undefined : leftOutCache);
  const { limits, contributions, customEvaluator } = services;
  const precompiled = new Precompiled(packed, customEvaluator);
  const parseMessage = (text: string): unknown => packed.parsedMessages.get(text);
  const current = createEnvironment(
    { ...services, parseMessage },
    {
      catalogue: new Catalogue(packed.groups, { limits, patterns: contributions.patternLanguages }),
      files: precompiled,
      programs: precompiled,
      revision: 0,
      fingerprint: () => fingerprint,
    },
  );
  return containerOf({ current, define, ready: doNothing, reload: doNothing, close: doNothing }, options);
}

/** What the application supplies to compiled code. Tag libraries go by prefix, since their order may differ. */
export function suppliesOf({ functions, tagLibraries = [] }: ContainerOptions): object {
  return { functions, tagLibraries: Object.fromEntries(tagLibraries.map((library) => [library.prefix, library])) };
}

function findSupply(options: ContainerOptions, path: readonly string[]): unknown {
  const found = path.reduce<unknown>((within, key) => (within as Record<string, unknown>)?.[key], suppliesOf(options));
  if (found !== undefined) return found;
  throw invalidOption(`The bundle needs ${path.join('.')}`, `Pass the option ${path[0]} to createContainer().`);
}

function withDefaults(given: ContainerOptions, stored: ContainerOptions): ContainerOptions {
  const present: ContainerOptions = Object.fromEntries(
    Object.entries(given).filter(([, value]) => value !== undefined),
  );
  const options = { ...stored, ...present, messages: { ...stored.messages, ...given.messages } };
  if (options.compat === stored.compat) return options;
  throw invalidOption(`The bundle was made with compat: ${stored.compat}`, 'Make it again to change that.');
}

function define(): never {
  throw new TileworkError('UNSUPPORTED', 'A bundle cannot change its definitions', {
    hint: 'Use the render option definitions.',
  });
}

async function doNothing(): Promise<void> {}
