import { UNKNOWN_DATA } from './parser-state.js';

/** What follows these is JavaScript. `js:` is htmx's, and counts in any link or form that it boosts. */
export const SCRIPT_SCHEMES = ['javascript:', 'js:'];

/** The beginnings of active URLs: those that run what follows. */
const ACTIVE_BEGINNINGS = [...SCRIPT_SCHEMES, 'vbscript:', 'data:text/html'];

/**
 * The part of a URL that is reached with one more character. It is empty at the start, then the text so far while that
 * may be the beginning of an active URL, and after that one of these:
 *
 * - `SCHEME`: perhaps in a scheme, but a harmless one;
 * - `OPEN`: after data, which may have begun any scheme;
 * - `PATH`;
 * - `QUERY`, which includes the fragment;
 * - `ACTIVE`: in a URL that runs, or may.
 */
export function nextUrlPart(part: string, char: string): string {
  if (part === 'QUERY' || part === 'ACTIVE') return part;
  // After data that held a `?`, the author goes on with `&`.
  if (char === '?' || char === '#' || char === '&') return 'QUERY';
  if (part === 'PATH') return part;
  // Browsers drop these (URL standard, "basic URL parser").
  if (char === '\t' || char === '\n' || char === '\r' || (part === '' && char <= ' ')) return part;

  const beginning = part + char.toLowerCase();
  if (SCRIPT_SCHEMES.includes(beginning)) return beginning;
  if (ACTIVE_BEGINNINGS.includes(beginning)) return 'ACTIVE';
  if (ACTIVE_BEGINNINGS.some((active) => active.startsWith(beginning))) return beginning;

  if (part.includes(':')) return SCRIPT_SCHEMES.includes(part) ? 'ACTIVE' : 'PATH';
  if (char === UNKNOWN_DATA) return part === 'SCHEME' ? part : 'OPEN';
  const isSchemeCharacter = /[a-z\d+.-]/i.test(char);
  if (isSchemeCharacter) return part === 'OPEN' ? part : 'SCHEME';
  return part === 'OPEN' && char === ':' ? 'ACTIVE' : 'PATH';
}
