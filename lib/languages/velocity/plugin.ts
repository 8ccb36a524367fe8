import type { Plugin } from '../../engine/plugin.js';
import { hostedEngine } from '../hosted/settings.js';
import { velocity } from './index.js';

declare module '../../engine/plugin.js' {
  interface EngineTypes {
    velocity: true;
  }
}

export const velocityPlugin: Plugin = {
  engines: {
    velocity: hostedEngine('velocity', velocity),
  },
};
