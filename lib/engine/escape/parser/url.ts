import { HOLE } from '../contexts/parser-state.js';

/** What follows these is JavaScript. `js:` is htmx's, and counts in any link or form that it boosts. */
export const SCRIPT_PREFIXES = ['javascript:', 'js:'];

/** The beginnings of URLs that run what follows. */
const ACTIVE = [...SCRIPT_PREFIXES, 'vbscript:', 'data:text/html'];

/**
 * Moves one character on in a URL. `part` is empty at the start, then the text so far while that may be one of
 * ACTIVE, and after that one of:
 *
 * - `SCHEME`: perhaps in a scheme, but a harmless one;
 * - `OPEN`: after data, which may have begun any scheme;
 * - `PATH`, `QUERY` (which includes the fragment);
 * - `ACTIVE`: in a URL that runs, or may.
 */
export function nextUrlPart(part: string, char: string): string {
  if (part === 'QUERY' || part === 'ACTIVE') return part;
  // After data that held a `?`, the author goes on with `&`.
  if (char === '?' || char === '#' || char === '&') return 'QUERY';
  if (part === 'PATH') return part;
  // Browsers drop these (URL standard, "basic URL parser").
  if (char === '\t' || char === '\n' || char === '\r' || (part === '' && char <= ' ')) return part;
  const longer = part + char.toLowerCase();
  if (SCRIPT_PREFIXES.includes(longer)) return longer;
  if (ACTIVE.includes(longer)) return 'ACTIVE';
  if (ACTIVE.some((start) => start.startsWith(longer))) return longer;
  if (part.includes(':')) return SCRIPT_PREFIXES.includes(part) ? 'ACTIVE' : 'PATH';
  if (char === HOLE) return part === 'SCHEME' ? part : 'OPEN';
  if (/[a-z\d+.-]/i.test(char)) return part === 'OPEN' ? part : 'SCHEME';
  return part === 'OPEN' && char === ':' ? 'ACTIVE' : 'PATH';
}
