import {
  DEFAULT_BASENAMES,
  type BundleSettings,
  type BundlesRead,
  type Checks,
  type Element,
} from '../../engine/plugin.js';
import { loneApostrophes } from '../../java/checks/apostrophes.js';
import { message } from './message.js';

export const checks: Checks = {
  bundlesReadBy,
  warnings(app) {
    const basenames = app.elements.flatMap((element) => bundlesReadBy(element, app)?.basenames ?? []);
    return loneApostrophes(app.bundles, basenames);
  },
};

function bundlesReadBy({ tag, attributes }: Element, app: BundleSettings): BundlesRead | undefined {
  return tag === message && attributes.has('code') ? { basenames: app.basenames ?? DEFAULT_BASENAMES } : undefined;
}
