import type { Plugin } from '../../engine/plugin.js';
import { path } from './path.js';
import { regexp } from './regexp.js';

export const patternsPlugin: Plugin = { patternLanguages: { REGEXP: regexp, PATH: path } };
