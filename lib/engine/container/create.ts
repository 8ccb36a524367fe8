import { checkOptions } from './check-options.js';
import { containerOf } from './container.js';
import type { ContainerOptions } from './options.js';
import type { Plugin } from './plugins.js';
import { Reloader } from './reloader.js';
import type { Container } from './types.js';

export function createContainerWith(plugins: readonly Plugin[], options: ContainerOptions): Container {
  checkOptions(options);
  return containerOf(new Reloader(options, plugins), options);
}
