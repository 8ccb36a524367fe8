import { toText } from './text.js';

const MAX_QUOTED_LENGTH = 80;

/** A value for an error's message, which must stay short whatever the value is. */
export function quoted(value: unknown): string {
  const text = toText(value);
  return `"${text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text}"`;
}
