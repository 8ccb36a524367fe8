import type { Plugin } from '../../engine/plugin.js';
import { functions } from './library.js';

export const fnPlugin: Plugin = { tagLibraries: [functions] };
