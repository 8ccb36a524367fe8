import type { Plugin } from '../../engine/plugin.js';
import { core } from './library.js';

export const coreTagsPlugin: Plugin = { tagLibraries: [core], loadChecks: () => import('./checks.js') };
