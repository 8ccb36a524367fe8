import type { Plugin } from '../../engine/plugin.js';
import { hostedEngine } from '../hosted/settings.js';
import { velocity } from './index.js';

export const velocityPlugin: Plugin = {
  engines: {
    velocity: hostedEngine('velocity', velocity),
  },
  outputFormats: { '.vm': 'inner' },
};
