import { didYouMean } from '../model/suggest.js';
import type { RenderOptions } from '../render/options.js';
import { isThenable } from '../values/promises.js';
import { invalidOption } from './options.js';

const NAMES = new Set<string>([
  ...['locale', 'roles', 'user', 'params', 'session', 'request', 'contextPath'],
  ...['fragments', 'definitions', 'signal', 'redirect', 'waitUntil'],
]);

const AWAITED = ['user', 'session', 'params', 'locale'] as const;

/** Options may carry the application's own keys, for its locale resolver, so only a near miss is refused. */
export function checkRenderOptions(options: RenderOptions): void {
  for (const name in options) {
    if (NAMES.has(name) || options[name as never] === undefined) continue;
    const meant = [...NAMES].find((each) => isSlipFor(name, each));
    if (meant && !(meant in options)) throw invalidOption(`Unknown render option "${name}"`, didYouMean(name, [meant]));
  }
  // A promise would pass for a user who is signed in, or for an empty session.
  for (const name of AWAITED)
    if (isThenable(options[name])) throw invalidOption(`The render option ${name} is a promise`, 'Await it first.');
  // A string in place of a list would be searched as text, and `'superadmin'` would hold the role `admin`.
  const { roles, fragments } = options;
  if (roles != null && !Array.isArray(roles))
    throw invalidOption('The render option roles must be an array of strings');
  if (fragments != null && !Array.isArray(fragments))
    throw invalidOption('The render option fragments must be an array of names');
}

/** `definition` is left alone: it is what a list of pages calls a page's name. */
function isSlipFor(name: string, option: string): boolean {
  return (
    name !== 'definition' && (name === option.slice(0, -1) || name === `${option}s` || name === option.toLowerCase())
  );
}
