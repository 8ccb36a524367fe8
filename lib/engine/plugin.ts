export type { Plugin } from './container/plugins.js';
export type { EngineTypes } from './container/options.js';
