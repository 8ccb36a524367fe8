import type { Plugin } from '../../engine/plugin.js';
import { strutsTemplate, tiles1 } from './library.js';

export const tiles1TagsPlugin: Plugin = { tagLibraries: [tiles1, strutsTemplate] };
