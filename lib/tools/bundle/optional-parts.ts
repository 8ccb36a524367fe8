// The engine refers to these parts whether or not a page uses them, so the linker has to be told to leave them out.

import { missingPage, requireComponent, withPageFile } from '../../engine/compose/by-file.js';
import { BUILT_IN_TYPES } from '../../engine/compose/lookup.js';
import { slotStep } from '../../engine/compose/step.js';
import { listPagesByFile } from '../../engine/container/list.js';
import type { ContainerOptions } from '../../engine/container/options.js';
import type { Contributions } from '../../engine/container/plugins.js';
import { wrapEvaluator } from '../../engine/container/services.js';
import { createMatchCache } from '../../engine/definitions/definitions.js';
import { endlessPattern, unmatchedName } from '../../engine/definitions/errors.js';
import { variantsOf } from '../../engine/definitions/file-locale.js';
import { patternError } from '../../engine/definitions/patterns/compiler.js';
import { matchName, matchText } from '../../engine/definitions/patterns/matcher.js';
import { wildcard } from '../../engine/definitions/patterns/wildcard.js';
import { applyCaptures } from '../../engine/definitions/placeholders.js';
import { decodeRareReference, hasRareReference } from '../../engine/escape/parser/character-references.js';
import { findEndOfHead } from '../../engine/features/assets/assets.js';
import { createTileCache } from '../../engine/features/cache/tile.js';
import { withLoad } from '../../engine/features/loads/loads.js';
import { isBundleFormat } from '../../engine/features/messages/read.js';
import { withEscapingOf } from '../../engine/render/always-escaped.js';
import { prepare } from '../../engine/render/preparers.js';
import { renderTag } from '../../engine/render/rendered-tag.js';
import { RendererApi } from '../../engine/render/renderer-api.js';
import { Sections } from '../../engine/render/sections.js';
import { TileApi } from '../../engine/render/tile-api.js';
import { CACHE, HOOKS } from './left-out.js';
import type { Usage } from './usage.js';

export interface OptionalPart {
  /** Completes "The bundle was made without support for …". */
  readonly name: string;
  /** The exports through which the rest of the engine reaches it. One that compiled code reaches is kept. */
  readonly entries: readonly object[];
  /** Set if no page can use it where `isUsed` is false. It is then left out even if compiled code reaches it. */
  readonly isCertain?: boolean;
  /** It may err toward true. */
  isUsed(usage: Usage, options: ContainerOptions, contributions: Contributions): boolean;
}

export const CACHE_PART: OptionalPart = {
  name: CACHE,
  entries: [createTileCache],
  // A renderer may insert a cached tile.
  isUsed: (usage, options) => usage.caches || options.cache !== undefined || hasRenderers(usage, options),
};

/** They come together, because any of them can lead to the others: a preparer may put a type, for example. */
export const HOOKS_PART: OptionalPart = {
  name: HOOKS,
  entries: [prepare, withLoad, renderTag, RendererApi, TileApi, wrapEvaluator],
  isUsed(usage, options) {
    const { preparers, preparerFactory, evaluators } = options;
    const isConfigured = hasEntries(preparers) || hasEntries(evaluators) || preparerFactory !== undefined;
    return isConfigured || usage.hasPreparers || hasRenderers(usage, options);
  },
};

export const OPTIONAL_PARTS: readonly OptionalPart[] = [
  CACHE_PART,
  HOOKS_PART,
  {
    name: 'patterns',
    entries: [
      applyCaptures,
      createMatchCache,
      endlessPattern,
      matchName,
      matchText,
      patternError,
      unmatchedName,
      wildcard,
    ],
    // What comes before a colon may be a pattern language that only the bundle's createContainer is given.
    isUsed: (usage) => [...usage.definitionNames].some((name) => /[*:]/.test(name)),
  },
  {
    name: 'rare character references',
    entries: [decodeRareReference],
    isUsed: (usage) => [...usage.texts].some(hasRareReference),
  },
  {
    name: 'translations',
    entries: [variantsOf],
    isUsed: (usage) => [...usage.paths].some(isBundleFormat),
  },
  {
    name: 'components and pages by file',
    entries: [findEndOfHead, listPagesByFile, missingPage, requireComponent, Sections, slotStep, withPageFile],
    isCertain: true,
    isUsed: (usage, _, { pageFiles }) => pageFiles.some(({ extension }) => usage.hasFileEndingIn(extension)),
  },
  {
    name: 'escaping under compat',
    entries: [withEscapingOf],
    isCertain: true,
    isUsed: (usage, { compat = false }, { alwaysEscaped }) =>
      compat && alwaysEscaped.some((extension) => usage.hasFileEndingIn(extension)),
  },
];

function hasRenderers({ types }: Usage, { renderers, untypedRenderer }: ContainerOptions): boolean {
  return hasEntries(renderers) || Boolean(untypedRenderer) || [...types].some(needsRenderer);
}

function hasEntries(option: object | undefined): boolean {
  return Object.keys(option ?? {}).length > 0;
}

function needsRenderer(type: string | undefined): boolean {
  return !BUILT_IN_TYPES.some((builtIn) => builtIn === type);
}
