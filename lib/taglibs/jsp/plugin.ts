import type { Plugin } from '../../engine/plugin.js';
import { jsp } from './index.js';

export const jspTagsPlugin: Plugin = { tagLibraries: [jsp] };
