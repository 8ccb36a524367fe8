// What a built-in is. Each other file here has a table of them, and ../lower/built-in-calls.ts joins the tables.

import { toText } from '../../../engine/plugin.js';
import { asText, type Formats } from '../runtime/formats.js';

/** `value?name(args)`. Neither the value nor an argument is ever missing. */
export interface BuiltIn {
  /** The least number of arguments, and the most. */
  readonly least: number;
  readonly most: number;
  readonly apply: (formats: Formats, value: unknown, ...args: unknown[]) => unknown;
}

export type BuiltIns = Readonly<Record<string, BuiltIn>>;

export function takes(least: number, most: number, apply: BuiltIn['apply']): BuiltIn {
  return { least, most, apply };
}

/** A built-in that needs nothing but its value. */
export function ofValue(apply: (value: unknown) => unknown): BuiltIn {
  return takes(0, 0, (_, value) => apply(value));
}

/** A built-in that needs only the characters of its value, and not which of them are markup. */
export function ofString(least: number, most: number, apply: (text: string, ...args: unknown[]) => unknown): BuiltIn {
  return takes(least, most, (formats, value, ...args) => apply(toText(asText(formats, value)), ...args));
}
