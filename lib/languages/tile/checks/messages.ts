// Warnings about the messages that templates name with a literal key.

import {
  DEFAULT_BASENAMES,
  didYouMean,
  localeChain,
  resultOrError,
  TileworkError,
  type BundleEntry,
  type CheckedApp,
  type MessageBundles,
  type Warning,
} from '../../../engine/plugin.js';
import { syntaxErrorOf } from '../built-ins/icu/message.js';
import { parseMessage } from '../built-ins/icu/parse.js';
import { factsOf } from '../facts.js';
import { functionOption } from '../lower/free-names.js';

/** The bundles that `t` reads. */
interface UsualBundles {
  readonly bundles: MessageBundles;
  readonly basenames: readonly string[];
  readonly files: readonly string[];
}

const MAX_LISTED_KEYS = 10;

/** As in `l'{name}` and `href='{url}'`. An apostrophe that is doubled quotes nothing. */
const QUOTED_PLACEHOLDER = /(?<=[\p{L}=])'\{\s*\w+\s*[,}]/u;

export function* messageWarnings(app: CheckedApp): Generator<Warning> {
  if (app.hasTranslate || app.hasGlobal('t') || functionOption('t', app.libraries)) return;
  const uses = app.templates.flatMap((template) => factsOf(template)?.messageKeys ?? []);
  const { bundles, basenames = DEFAULT_BASENAMES } = app;
  const files = [...new Set(basenames.flatMap((basename) => bundles.allFilesOf(basename)))];
  // With no bundle at all, `t` most likely comes with the model, as i18next's does.
  const expectsBundles = files.length > 0 || app.basenames !== undefined;
  if (uses.length === 0 || !expectsBundles) return;

  const fileErrors = files
    .map((file) => resultOrError(() => bundles.messagesIn(file)))
    .filter((result) => result instanceof TileworkError);
  if (fileErrors.length > 0) {
    // A broken file may hold any key.
    yield* fileErrors;
    return;
  }

  const entries = files.flatMap((file) => [...bundles.messagesIn(file).values()]);
  const knownKeys = new Set(entries.map(({ key }) => key));
  const usedKeys = new Set(uses.map(({ name }) => name));
  for (const { name: key, at } of uses) {
    if (knownKeys.has(key)) continue;
    const hint = didYouMean(key, knownKeys) ?? `Add it to the bundle ${basenames.join(' or ')}.`;
    yield { code: 'MESSAGE_NOT_FOUND', reason: `No bundle has the message "${key}"`, hint, ...at };
  }
  const keysToTranslate = [...usedKeys].filter((key) => knownKeys.has(key));
  yield* untranslatedMessages({ bundles, basenames, files }, keysToTranslate);
  for (const entry of entries) if (usedKeys.has(entry.key)) yield* syntaxWarnings(entry);
}

function* syntaxWarnings(entry: BundleEntry): Generator<Warning> {
  const { key, text, file } = entry;
  const parsed = parseMessage(text);
  if (parsed && 'problem' in parsed) {
    const { reason, hint } = syntaxErrorOf(entry, parsed);
    yield { code: 'MESSAGE_INVALID', reason, hint, file };
  } else if (QUOTED_PLACEHOLDER.test(text)) {
    const reason = `In the message "${key}", the apostrophe before a brace is dropped and the value is not put in`;
    yield { code: 'FORMAT_DOUBTFUL', reason, hint: "Write '' or ’ for an apostrophe.", file };
  }
}

/** One warning for each locale, with all the keys that it lacks. */
function* untranslatedMessages(usual: UsualBundles, keys: readonly string[]): Generator<Warning> {
  const { bundles, basenames } = usual;
  const locales = new Set(basenames.flatMap((basename) => bundles.localesOf(basename)));
  for (const locale of locales) {
    // A regional file need not repeat its language's, and what both lack is reported for the language.
    const hasParent = localeChain(locale).some((tag) => tag !== locale && tag !== '' && locales.has(tag));
    if (hasParent) continue;
    const mayUseDefault = locale === '' || onlyAdjustsDefault(usual, locale);
    const lacking = keys.filter((key) => {
      const entry = findIn(usual, locale, key);
      return entry === undefined || (entry.locale === '' && !mayUseDefault);
    });
    if (lacking.length === 0) continue;
    const [file] = filesOf(usual, locale);
    const owner = locale === '' ? 'The default locale' : `The locale ${locale}`;
    const reason = `${owner} lacks the message${lacking.length > 1 ? 's' : ''} ${listed(lacking)}`;
    const hint = 'Its pages show the message of the file that names no locale, or else the key.';
    yield { code: 'MESSAGE_UNTRANSLATED', reason, hint: locale === '' ? 'Its pages show the key.' : hint, file };
  }
}

function findIn({ bundles, basenames }: UsualBundles, locale: string, key: string): BundleEntry | undefined {
  return basenames.map((basename) => bundles.find(basename, locale, key)).find((entry) => entry !== undefined);
}

/** The files that have this very locale in their names. */
function filesOf({ bundles, files }: UsualBundles, locale: string): string[] {
  return files.filter((file) => bundles.localeOf(file) === locale);
}

/**
 * The default file does not say its language. A regional file with less than half as many messages, such as an `en_GB`
 * with a few spellings, is taken to be of the same one.
 */
function onlyAdjustsDefault(usual: UsualBundles, locale: string): boolean {
  const countOf = (tag: string): number =>
    filesOf(usual, tag).reduce((count, file) => count + usual.bundles.messagesIn(file).size, 0);
  return locale.includes('-') && countOf(locale) < countOf('') / 2;
}

function listed(keys: readonly string[]): string {
  const shown = keys.slice(0, MAX_LISTED_KEYS).map((key) => `"${key}"`);
  return shown.join(', ') + (keys.length > shown.length ? ` and ${keys.length - shown.length} more` : '');
}
