import type { Services } from '../../engine/container/services.js';
import { stemOf, variantsOf } from '../../engine/definitions/file-locale.js';
import { DEFAULT_BASENAMES } from '../../engine/features/messages/basenames.js';
import { MessageBundles } from '../../engine/features/messages/bundles.js';
import { isBundleFormat, readBundle } from '../../engine/features/messages/read.js';
import { decodeFile } from '../../engine/files/encodings/decode.js';
import type { TemplateFiles } from '../../engine/files/template-files.js';
import { resultOrNothing } from '../../engine/model/errors.js';
import type { Limits } from '../../engine/model/limits.js';

/** What may come before the path in a basename. */
const BASENAME_PREFIX = /^classpath\*?:\/?|^\//;

/** What shows that bytes which were read as UTF-8 are in another encoding. */
const NOT_UTF_8 = /[\0\ufffd]/;

/**
 * The content of each file of messages, by path. Other JSON and properties files may hold secrets, so a file must have
 * one of the basenames, or be translated.
 */
export function messageFiles(files: TemplateFiles, basenames: readonly string[]): Map<string, string | Uint8Array> {
  const paths = [...files.list()].filter((path) => isBundleFormat(path) && !files.isDefinitions(path));
  const endings = [...DEFAULT_BASENAMES, ...basenames]
    .map((name) => name.trim().replace(BASENAME_PREFIX, ''))
    .flatMap((name) => [`/${name}`, `/${name.replaceAll('.', '/')}`]);
  const translated = new Set(paths.flatMap(baseStemsOf));
  const holdsMessages = (stem: string): boolean => translated.has(stem) || endings.some((end) => stem.endsWith(end));

  const contents = new Map<string, string | Uint8Array>();
  for (const path of paths) {
    if (![stemOf(path), ...baseStemsOf(path)].some(holdsMessages)) continue;
    const content = files.content(path);
    if (content !== undefined) contents.set(path, asTextIfUtf8(content));
  }
  return contents;
}

/** The messages of a file, with their escapes undone. A broken file has none: it fails when a page reads it. */
export function messagesIn(path: string, content: string | Uint8Array, limits: Limits): string[] {
  // The caller looks only for ASCII, which reads the same in any legacy encoding.
  const decode = (): string => decodeFile(content, path, () => 'ISO-8859-1');
  return resultOrNothing(() => [...readBundle(path, decode(), limits).values()]) ?? [];
}

/** What the parser of the message syntax gives for each message of the usual bundles, by the message's text. */
export function parsedMessages(files: TemplateFiles, services: Services): Map<string, unknown> {
  const bundles = new MessageBundles({ ...services, files });
  const paths = (services.messages.basenames ?? DEFAULT_BASENAMES).flatMap((name) => bundles.allFilesOf(name));
  const entries = paths.flatMap((path) => bundles.readableMessagesIn(path));
  const results = entries.map(({ text }) => [text, services.parseMessage?.(text)] as const);
  return new Map(results.filter(([, parsed]) => parsed !== undefined));
}

/** The stems of the files that this one may be a translation of. */
function baseStemsOf(path: string): string[] {
  return variantsOf(path).map(({ stem }) => stem);
}

/** Text takes a quarter of the room of a list of bytes. Any other encoding is worked out when the file is read. */
function asTextIfUtf8(content: string | Uint8Array): string | Uint8Array {
  if (typeof content === 'string') return content;
  const text = new TextDecoder().decode(content);
  return NOT_UTF_8.test(text) ? content : text;
}
