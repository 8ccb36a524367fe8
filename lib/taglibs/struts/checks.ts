import { literalOf, type Checks } from '../../engine/plugin.js';
import { BASENAMES, message } from './message.js';

// Struts takes an apostrophe in a message as itself, so there is no warning about those.
export const checks: Checks = {
  bundlesReadBy(element, { basenames = BASENAMES }) {
    if (element.tag !== message || !element.attributes.has('key')) return undefined;
    const named = literalOf(element, 'bundle');
    return { basenames: named === undefined ? basenames : [named, ...basenames] };
  },
};
