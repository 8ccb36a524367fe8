import { createContainerWith } from './engine/container/create.js';
import type { ContainerOptions } from './engine/container/options.js';
import type { Container } from './engine/container/types.js';
import { BUILT_IN_PLUGINS } from './plugins.js';

export { TileworkError } from './engine/model/errors.js';
export { html } from './engine/model/html.js';
export { raw } from './engine/model/markup.js';
export { diskLoader } from './engine/files/disk.js';
export { memoryLoader } from './engine/files/memory.js';

export type { Container, DefinitionInfo } from './engine/container/types.js';
export type {
  ContainerOptions,
  DefinitionSet,
  DefinitionSource,
  Evaluator,
  Renderer,
} from './engine/container/options.js';
export type { Initializer } from './engine/container/initializers.js';
export type { ErrorCode } from './engine/model/errors.js';
export type { PublicLimits as Limits } from './engine/model/limits.js';
export type { Markup } from './engine/model/markup.js';
export type { PatternLanguage } from './engine/definitions/patterns/language.js';
export type { AttributeInput, DefinitionInput, DefinitionsInput } from './engine/definitions/read/input-types.js';
export type { ResourceLoader } from './engine/files/loader.js';
export type { CacheStore } from './engine/features/cache/store.js';
export type { Preparer, RenderContext, RendererContext, RenderFunction, TileContext } from './engine/render/api.js';
export type { RenderOptions } from './engine/render/options.js';
export type { Tag, TagContext, TagLibrary } from './engine/render/rendered-tag.js';
export type { Code, CodeBuilder, TagUse, Value } from './engine/tree/tag.js';

declare module './engine/container/options.js' {
  interface EngineTypes {
    ejs: true;
    eta: true;
    handlebars: true;
    liquid: true;
    mustache: true;
    nunjucks: true;
    pug: true;
    velocity: true;
  }
}

/** Reads and checks the definition files, and returns the container that renders them. */
export function createContainer(options: ContainerOptions = {}): Container {
  return createContainerWith(BUILT_IN_PLUGINS, options);
}
