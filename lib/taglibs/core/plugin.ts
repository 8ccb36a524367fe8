import type { Plugin } from '../../engine/plugin.js';
import { checks } from './checks.js';
import { core } from './library.js';

export const coreTagsPlugin: Plugin = { tagLibraries: [core], checks };
