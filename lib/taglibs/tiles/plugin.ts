import type { Plugin } from '../../engine/plugin.js';
import { checks } from './checks.js';
import { tiles } from './library.js';

export const tilesTagsPlugin: Plugin = { tagLibraries: [tiles], checks };
