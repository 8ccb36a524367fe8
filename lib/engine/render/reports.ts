import type { TileworkError } from '../model/errors.js';

interface Reporter {
  memo<T>(key: string, make: () => T): T;
  onError(error: TileworkError): void;
}

/** A key is mostly a position in a file, but the names that a pattern matches can bring ever new ones. */
const MOST_REPORTS = 10_000;

/**
 * Hands an error to `onError`, unless one of the same key has been reported since the last reload. It is for what
 * every request would otherwise report again.
 */
export function reportOnce(environment: Reporter, key: string, makeError: () => TileworkError): void {
  const reported = environment.memo('tilework:reported', () => new Set<string>());
  if (reported.has(key)) return;
  if (reported.size >= MOST_REPORTS) reported.clear();
  reported.add(key);
  environment.onError(makeError());
}
