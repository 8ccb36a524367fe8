export { createContainer } from './engine/container/create.js';
export { TileworkError } from './engine/model/errors.js';
export { html } from './engine/model/html.js';
export { raw } from './engine/model/markup.js';
export { diskLoader } from './engine/files/disk.js';
export { memoryLoader } from './engine/files/memory.js';

export type { Container, DefinitionInfo } from './engine/container/container.js';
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
export type { AttributeInput, DefinitionInput, DefinitionsInput } from './engine/definitions/read/input.js';
export type { ResourceLoader } from './engine/files/loader.js';
export type { CacheStore } from './engine/features/cache/store.js';
export type { TileContext } from './engine/render/context.js';
export type { Preparer } from './engine/render/preparers.js';
export type { RenderContext, RenderOptions } from './engine/render/state.js';
export type { RendererContext, RenderFunction } from './engine/render/renderer.js';
export type { Tag, TagContext, TagLibrary } from './engine/render/rendered-tag.js';
export type { Code, CodeBuilder, TagUse, Value } from './engine/tree/tag.js';
