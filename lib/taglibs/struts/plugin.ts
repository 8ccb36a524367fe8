import type { Plugin } from '../../engine/plugin.js';
import { bean } from './bean.js';
import { logic } from './logic.js';

export const strutsTagsPlugin: Plugin = { tagLibraries: [bean, logic] };
