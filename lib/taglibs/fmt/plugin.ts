import type { Plugin } from '../../engine/plugin.js';
import { format } from './index.js';

export const fmtTagsPlugin: Plugin = { tagLibraries: [format] };
