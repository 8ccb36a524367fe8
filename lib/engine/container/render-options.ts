import { invalidOption } from '../model/errors.js';
import { didYouMean } from '../model/suggest.js';
import type { RenderOptions } from '../render/options.js';
import { isThenable } from '../values/promises.js';

const NAMES = new Set([
  'locale',
  'roles',
  'user',
  'params',
  'session',
  'request',
  'contextPath',
  'nonce',
  'fragments',
  'definitions',
  'signal',
  'redirect',
  'waitUntil',
]);

/** A promise here would pass for a user who is signed in, or for an empty session. */
const NEVER_PROMISES = ['user', 'session', 'params', 'locale', 'nonce'] as const;

/** The grammar of a nonce in Content Security Policy Level 3. None of its characters needs escaping in an attribute. */
const NONCE = /^[\w+/-]+={0,2}$/;

export function checkRenderArguments(target: unknown, model: unknown, options: RenderOptions | undefined): void {
  if (typeof target !== 'string') throw invalidOption(`The name of a page must be a string, not ${typeof target}`);
  if (model != null && typeof model !== 'object') {
    throw invalidOption(`The model must be an object, not a ${typeof model}`);
  }
  if (isThenable(model)) throw invalidOption('The model is a promise', 'Await it first.');
  if (options != null) checkRenderOptions(options);
}

function checkRenderOptions(options: RenderOptions): void {
  // Options may carry the application's own keys, for its locale resolver, so only a likely misspelling is refused.
  for (const name in options) {
    if (NAMES.has(name) || options[name as never] === undefined) continue;
    const meant = [...NAMES].find((each) => isMisspellingOf(name, each));
    if (meant && !(meant in options)) throw invalidOption(`Unknown render option "${name}"`, didYouMean(name, [meant]));
  }
  for (const name of NEVER_PROMISES) {
    if (isThenable(options[name])) throw invalidOption(`The render option ${name} is a promise`, 'Await it first.');
  }
  // A string in place of a list would be searched as text, and `'superadmin'` would hold the role `admin`.
  const { roles, fragments, nonce } = options;
  if (roles != null && !Array.isArray(roles)) {
    throw invalidOption('The render option roles must be an array of strings');
  }
  if (fragments != null && !Array.isArray(fragments)) {
    throw invalidOption('The render option fragments must be an array of names');
  }
  if (nonce != null && !(typeof nonce === 'string' && NONCE.test(nonce))) {
    throw invalidOption(
      'The render option nonce must be a string in base64 or hex',
      "Give the value alone, without 'nonce-' and the quotes that it has in the header.",
    );
  }
}

/** An entry in a list of pages has its render options beside `definition`, so that key is no misspelling. */
function isMisspellingOf(name: string, option: string): boolean {
  if (name === 'definition') return false;
  return name === option.slice(0, -1) || name === `${option}s` || name === option.toLowerCase();
}
