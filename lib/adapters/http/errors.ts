// Not from the index, which would bring Node's modules into an edge bundle.
import { invalidOption, type TileworkError } from '../../engine/model/errors.js';

/** `instanceof` would not do, here and in `hasCode`, since a bundle has its own copy of the class. */
export function isTileworkError(error: unknown): error is TileworkError {
  return (error as Partial<Error> | undefined)?.name === 'TileworkError';
}

export function hasCode(error: unknown, ...codes: TileworkError['code'][]): error is TileworkError {
  return codes.some((code) => code === (error as Partial<TileworkError> | undefined)?.code);
}

/** A misspelled option would otherwise do nothing, silently. `kinds` gives the types that each option may have. */
export function checkOptions(options: object, kinds: Readonly<Record<string, string>>): void {
  if (typeof options !== 'object' || options === null) throw invalidOption('The options must be an object');
  for (const [name, value] of Object.entries(options)) {
    const expected = Object.hasOwn(kinds, name) ? kinds[name] : undefined;
    if (expected === undefined)
      throw invalidOption(`Unknown option "${name}"`, `The options are ${Object.keys(kinds).join(', ')}.`);
    const kind = Array.isArray(value) ? 'array' : typeof value;
    if (value != null && expected !== 'any' && !expected.split(' or ').includes(kind))
      throw invalidOption(`The option ${name} must be of type ${expected}, not ${kind}`);
  }
}
