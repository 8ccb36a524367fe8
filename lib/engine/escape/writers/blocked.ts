import { TileworkError } from '../../model/errors.js';
import type { Position } from '../../model/position.js';
import { reportOnce } from '../../render/reports.js';
import type { RenderState } from '../../render/state.js';
import { mayRunCode } from './schemes.js';
import { schemeOf } from './url.js';

/** What a value was blocked as. */
export type Blocked = 'url' | 'styleValue' | 'styleDeclarations' | 'htmx';

const HINTS: Readonly<Record<Blocked, string>> = {
  url: 'If the application made it, write its scheme (and the type of a data: URL) in the template, or pass the whole URL as raw(url).',
  styleValue:
    'After a property, data may give one value that loads nothing. Write url() or the next property yourself.',
  styleDeclarations: 'Data may give declarations that run nothing, load only images, and close what they open.',
  htmx: 'Data may not add a script or an option there. Write that part in the template, and quote a value that is text.',
};

/** Tells `onError` that a value was not written as it is, once for each place in a template. */
export function reportBlocked(
  render: RenderState,
  at: Partial<Position> | undefined,
  what: Blocked,
  text: string,
): void {
  if (render.scouting) return;
  const key = `blocked ${what} ${at?.file}:${at?.line}:${at?.column}`;
  reportOnce(
    render.environment,
    key,
    () => new TileworkError('VALUE_BLOCKED', reasonFor(what, text), { at, hint: hintFor(what, text) }),
  );
}

function hintFor(what: Blocked, text: string): string {
  const scheme = what === 'url' ? schemeOf(text) : undefined;
  if (!scheme || !/^[a-z]/.test(scheme) || mayRunCode(scheme)) return HINTS[what];
  return 'If that scheme is safe, add it to the option urlSchemes, or write it in the template.';
}

function reasonFor(what: Blocked, text: string): string {
  if (what === 'url') {
    // The rest of a URL may hold a secret, which does not belong in a log.
    const scheme = schemeOf(text);
    return scheme ? `A URL that begins with "${scheme.slice(0, 40)}:" was blocked` : 'A URL was blocked';
  }
  const shown = JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
  if (what === 'htmx') return `The value ${shown} was blocked in an attribute of htmx`;
  return what === 'styleValue' ? `The CSS value ${shown} was blocked` : `A declaration of the CSS ${shown} was blocked`;
}
