// The paths of an application's files. In normal form, one starts with `/` at the root and has no dot segments.

import { TileworkError } from '../model/errors.js';

/** Matches every path that may not be in normal form: relative, with an empty or a dot segment, or to be refused. */
const MAY_NEED_NORMALIZING = /^[^/]|\/[./]|\/$|[\\\0]|^$/;

/** The normal form of `path`. A relative one starts at the folder of the file `from`, or else at the root. */
export function resolvePath(path: string, from = '/'): string {
  if (!MAY_NEED_NORMALIZING.test(path)) return path;
  if (path.includes('\0')) throw refused(path, 'holds a NUL character');
  if (path.includes('\\')) throw refused(path, 'holds a backslash', 'Separate folders with "/" on every system.');
  const absolute = path.startsWith('/') ? path : from.slice(0, from.lastIndexOf('/') + 1) + path;
  const segments: string[] = [];
  for (const segment of absolute.split('/')) {
    if (segment === '' || segment === '.') continue;
    if (segment !== '..') segments.push(segment);
    else if (segments.length > 0) segments.pop();
    else throw refused(path, 'leaves the root');
  }
  return `/${segments.join('/')}`;
}

export function isJson(file: string): boolean {
  return /\.jsonc?$/i.test(file);
}

/** In lower case and with its dot; empty if there is none, as for `/.env`. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf('.');
  return dot > path.lastIndexOf('/') + 1 ? path.slice(dot).toLowerCase() : '';
}

/** An extension as an option may give it, in the form that `extensionOf` returns. */
export function normalizeExtension(extension: string): string {
  return (extension.startsWith('.') ? extension : `.${extension}`).toLowerCase();
}

function refused(path: string, why: string, hint?: string): TileworkError {
  return new TileworkError('PATH_REFUSED', `The path "${path.replaceAll('\0', '\\0')}" ${why}`, { hint });
}
