// The index exports this same class, but would bring Node's modules into an edge bundle.
import { TileworkError } from '../../engine/model/errors.js';

export { TileworkError };

export function invalidOption(reason: string, hint?: string, cause?: unknown): TileworkError {
  return new TileworkError('INVALID_OPTION', reason, { hint, cause });
}

/** By code, since a precompiled bundle has its own copy of the class. */
export function hasCode(error: unknown, ...codes: TileworkError['code'][]): error is TileworkError {
  return codes.includes((error as TileworkError | undefined)?.code as never);
}

/** A misspelled option would otherwise do nothing, silently. `kinds` gives the types that each option may have. */
export function checkOptions(options: object, kinds: Readonly<Record<string, string>>): void {
  if (typeof options !== 'object' || options === null) throw invalidOption('The options must be an object');
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(kinds, name))
      throw invalidOption(`Unknown option "${name}"`, `The options are ${Object.keys(kinds).join(', ')}.`);
    const kind = Array.isArray(value) ? 'array' : typeof value;
    if (value != null && kinds[name] !== 'any' && !kinds[name]!.split(' or ').includes(kind))
      throw invalidOption(`The option ${name} must be of type ${kinds[name]}, not ${kind}`);
  }
}
