import type { Plugin } from '../../engine/plugin.js';
import { functions } from './index.js';

export const fnPlugin: Plugin = { tagLibraries: [functions] };
