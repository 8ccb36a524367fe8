import type { Plugin } from '../../engine/plugin.js';
import { jsp } from './library.js';

export const jspTagsPlugin: Plugin = { tagLibraries: [jsp] };
