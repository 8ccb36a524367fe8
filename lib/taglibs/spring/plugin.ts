import type { Plugin } from '../../engine/plugin.js';
import { checks } from './checks.js';
import { security, spring } from './library.js';

export const springTagsPlugin: Plugin = { tagLibraries: [spring, security], checks };
