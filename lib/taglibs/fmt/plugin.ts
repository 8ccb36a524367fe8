import type { Plugin } from '../../engine/plugin.js';
import { checks } from './checks.js';
import { fmt } from './library.js';
import { chooseBundle } from './message-tags.js';

export const fmtTagsPlugin: Plugin = {
  tagLibraries: [fmt],
  basenameIn: (code) => (code.kind === 'call' && code.callee === chooseBundle ? code.args[0] : undefined),
  checks,
};
