import { TileworkError } from '../../engine/model/errors.js';
import { didYouMean } from '../../engine/model/suggest.js';
import type { App } from './app.js';
import { hasGap } from './known.js';

/** A factory is never asked: it is the application's code, and may know any name. */
export function missingPreparer({ options, services }: App, name: string): TileworkError | undefined {
  if (hasGap(name) || options.preparerFactory || services.preparerNames.includes(name)) return undefined;
  const hint =
    didYouMean(name, services.preparerNames) ?? 'Register it in the option preparers, in tilework.config.js.';
  return new TileworkError('PREPARER_NOT_FOUND', `No preparer "${name}"`, { hint });
}

/** What a preparer may do with the attributes of its tile. A load is given a copy of them. */
export function powersOf({ options, services }: App, name: string): { reads: boolean; puts: boolean } {
  if (!services.preparerNames.includes(name)) return { reads: true, puts: true };
  const preparer = options.preparers![name]!;
  const { prepare, load } = typeof preparer === 'function' ? { prepare: preparer, load: undefined } : preparer;
  return { reads: seesAttributes(prepare) || seesAttributes(load), puts: seesAttributes(prepare) };
}

/** False only where its parameters show that it cannot, as in `({ model }) => …`. */
function seesAttributes(action: ((...args: never[]) => unknown) | undefined): boolean {
  if (!action) return false;
  const source = String(action);
  return !/^[\w\s$]*\(\s*(\{[\w\s,]*\})?\s*\)/.test(source) || /attributes|arguments|\[native code\]/.test(source);
}
