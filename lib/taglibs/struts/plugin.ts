import type { Plugin } from '../../engine/plugin.js';
import { checks } from './checks.js';
import { bean, logic } from './library.js';
import { BASENAMES } from './message.js';

export const strutsTagsPlugin: Plugin = {
  tagLibraries: [bean, logic],
  defaultBasenames: BASENAMES,
  checks,
};
