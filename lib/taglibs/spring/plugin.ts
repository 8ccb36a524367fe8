import type { Plugin } from '../../engine/plugin.js';
import { spring } from './index.js';
import { security } from './security.js';

export const springTagsPlugin: Plugin = { tagLibraries: [spring, security] };
