// Reports a value that a filter has blocked.

import { TileworkError } from '../../model/errors.js';
import type { Position } from '../../model/position.js';
import { mayRunCode } from './schemes.js';
import type { WriteTarget } from './types.js';
import { schemeOf } from './url.js';

export type BlockedKind = 'url' | 'styleValue' | 'styleDeclarations' | 'htmx';

const HINTS: Readonly<Record<BlockedKind, string>> = {
  url: 'If the application made it, write its scheme (and the type of a data: URL) in the template, or pass the whole URL as raw(url).',
  styleValue:
    'After a property, data may give one value that loads nothing. Write url() or the next property yourself.',
  styleDeclarations: 'Data may give declarations that run nothing, load only images, and close what they open.',
  htmx: 'Data may not add a script or an option there. Write that part in the template, and quote a value that is text.',
};

const MAX_SHOWN_SCHEME = 40;
const MAX_SHOWN_TEXT = 80;

/** Reports once for each position in a template. */
export function reportBlocked(
  target: WriteTarget,
  at: Partial<Position> | undefined,
  kind: BlockedKind,
  text: string,
): void {
  target.reportOnce(
    `blocked ${kind} ${at?.file}:${at?.line}:${at?.column}`,
    () => new TileworkError('VALUE_BLOCKED', reasonFor(kind, text), { at, hint: hintFor(kind, text) }),
  );
}

function reasonFor(kind: BlockedKind, text: string): string {
  if (kind === 'url') {
    // The rest of a URL may hold a secret, which does not belong in a log.
    const scheme = schemeOf(text)?.slice(0, MAX_SHOWN_SCHEME);
    return scheme ? `A URL that begins with "${scheme}:" was blocked` : 'A URL was blocked';
  }
  const shown = JSON.stringify(text.length > MAX_SHOWN_TEXT ? `${text.slice(0, MAX_SHOWN_TEXT)}…` : text);
  if (kind === 'htmx') return `The value ${shown} was blocked in an attribute of htmx`;
  return kind === 'styleValue' ? `The CSS value ${shown} was blocked` : `A declaration of the CSS ${shown} was blocked`;
}

function hintFor(kind: BlockedKind, text: string): string {
  const scheme = kind === 'url' ? schemeOf(text) : undefined;
  const couldBeAllowed = scheme !== undefined && /^[a-z]/.test(scheme) && !mayRunCode(scheme);
  if (!couldBeAllowed) return HINTS[kind];
  return 'If that scheme is safe, add it to the option urlSchemes, or write it in the template.';
}
