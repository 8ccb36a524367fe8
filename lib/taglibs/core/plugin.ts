import type { Plugin } from '../../engine/plugin.js';
import { core } from './index.js';

export const coreTagsPlugin: Plugin = { tagLibraries: [core] };
