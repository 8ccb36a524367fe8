import type { Plugin } from '../../engine/plugin.js';
import { tiles } from './library.js';

export const tilesTagsPlugin: Plugin = { tagLibraries: [tiles], loadChecks: () => import('./checks.js') };
