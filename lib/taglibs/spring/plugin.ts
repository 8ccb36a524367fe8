import type { Plugin } from '../../engine/plugin.js';
import { security, spring } from './library.js';

export const springTagsPlugin: Plugin = { tagLibraries: [spring, security], loadChecks: () => import('./checks.js') };
