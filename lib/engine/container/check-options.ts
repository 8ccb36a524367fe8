import { mayRunCode } from '../escape/writers/schemes.js';
import { checkMessageEncoding, checkMessageOptions } from '../features/messages/options.js';
import { charsetOf } from '../files/encodings/charsets.js';
import { invalidOption } from '../model/errors.js';
import { DEFAULT_LIMITS } from '../model/limits.js';
import { didYouMean } from '../model/suggest.js';
import type { Preparer } from '../render/api.js';
import type { ContainerOptions } from './options.js';

type Kind = 'string' | 'boolean' | 'function' | 'object' | 'array';

const KINDS: Readonly<Record<keyof ContainerOptions, readonly Kind[]>> = {
  assetUrl: ['function'],
  cache: ['object'],
  compat: ['boolean'],
  containers: ['object'],
  contextPath: ['string'],
  definitions: ['array', 'string'],
  discoverModules: ['boolean'],
  encoding: ['string'],
  engines: ['object'],
  evaluators: ['object'],
  extensions: ['array'],
  functions: ['object'],
  globals: ['object'],
  inline: ['boolean'],
  limits: ['object'],
  loader: ['object'],
  localeResolver: ['function'],
  messages: ['object'],
  modules: ['array'],
  onError: ['function'],
  onReload: ['function'],
  patterns: ['object'],
  preparerFactory: ['function'],
  preparers: ['object'],
  renderers: ['object'],
  root: ['string', 'array', 'object'],
  sources: ['array'],
  tagLibraries: ['array'],
  timeZone: ['string'],
  untypedRenderer: ['function'],
  urlSchemes: ['array'],
  watch: ['boolean'],
};

export const OPTION_NAMES = Object.keys(KINDS);

/** As RFC 3986 has it. */
const SCHEME = /^[a-z][a-z\d+.-]*$/i;

/** Refuses what would otherwise do nothing, or fail later and far from its cause. */
export function checkOptions(options: ContainerOptions): void {
  checkRuntimeOptions(options);
  if (options.root && options.loader) throw invalidOption('Give the option root or the option loader, not both');
  if (options.encoding && !charsetOf(options.encoding)) throw invalidOption(`Unknown encoding "${options.encoding}"`);
  if (options.messages?.encoding != null) checkMessageEncoding(options.messages.encoding);
}

/** All that a bundle checks. The options about files were checked when it was made. */
export function checkRuntimeOptions(options: ContainerOptions): void {
  if (typeof options !== 'object' || options === null) {
    throw invalidOption('The options must be an object', "Write createContainer({ root: 'views' }).");
  }
  for (const [name, value] of Object.entries(options)) checkKind(name, value);
  for (const [name, value] of Object.entries(options.limits ?? {})) checkLimit(name, value);
  for (const [name, preparer] of Object.entries(options.preparers ?? {})) checkPreparer(name, preparer);
  for (const scheme of options.urlSchemes ?? []) checkScheme(scheme);
  checkMessageOptions(options.messages ?? {});
  // Intl is slow to start, so the default is not put to it.
  if (options.timeZone && options.timeZone !== 'UTC') checkTimeZone(options.timeZone);
}

function checkKind(name: string, value: unknown): void {
  if (!Object.hasOwn(KINDS, name)) {
    const hint = didYouMean(name, OPTION_NAMES) ?? `The options are ${OPTION_NAMES.join(', ')}.`;
    throw invalidOption(`Unknown option "${name}"`, hint);
  }
  const kinds: readonly string[] = KINDS[name as keyof ContainerOptions];
  const kind = Array.isArray(value) ? 'array' : typeof value;
  if (value != null && !kinds.includes(kind)) {
    throw invalidOption(`The option ${name} must be of type ${kinds.join(' or ')}, not ${kind}`);
  }
}

function checkLimit(name: string, value: number): void {
  if (!Object.hasOwn(DEFAULT_LIMITS, name)) {
    throw invalidOption(`Unknown limit "${name}"`, didYouMean(name, Object.keys(DEFAULT_LIMITS)));
  }
  if (!(value > 0)) throw invalidOption(`The limit ${name} must be a number above 0`);
}

function checkPreparer(name: string, preparer: Preparer | undefined): void {
  const parts = typeof preparer === 'function' ? [preparer] : [preparer?.prepare, preparer?.load];
  if (!parts.some((part) => typeof part === 'function')) {
    throw invalidOption(`The preparer "${name}" must be a function, or have prepare() or load()`);
  }
}

function checkScheme(scheme: unknown): void {
  if (typeof scheme !== 'string' || !SCHEME.test(scheme)) {
    const shown = typeof scheme === 'string' ? JSON.stringify(scheme) : `a value of type ${typeof scheme}`;
    throw invalidOption(
      `The option urlSchemes has ${shown}, which is no scheme`,
      "Write each without its colon, as in ['myapp'].",
    );
  }
  if (mayRunCode(scheme.toLowerCase())) {
    throw invalidOption(
      `The option urlSchemes cannot allow "${scheme}", with which data could run a script`,
      'Write such a URL in the template, or use raw() for one that you trust.',
    );
  }
}

function checkTimeZone(timeZone: string): void {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
  } catch {
    throw invalidOption(`Unknown timeZone "${timeZone}"`, 'Use a name such as Europe/Paris.');
  }
}
