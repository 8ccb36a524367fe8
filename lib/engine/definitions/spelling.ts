import { isJson } from '../files/paths.js';

/** A setting as a file would have it, for a hint: `"cascade": true` in JSON, and `cascade="true"` in XML or a tag. */
export function spellSetting(file: string | undefined, name: string, value: string | boolean): string {
  return isJson(file ?? '') ? `"${name}": ${JSON.stringify(value)}` : `${name}="${value}"`;
}
