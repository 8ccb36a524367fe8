import { containerOf, type Container } from './container.js';
import { checkOptions, type ContainerOptions } from './options.js';
import { LiveStore } from './store.js';

/** Reads and checks the definition files, and returns the container that renders them. */
export function createContainer(options: ContainerOptions = {}): Container {
  checkOptions(options);
  return containerOf(new LiveStore(options), options);
}
