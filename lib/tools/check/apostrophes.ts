import { Bundles } from '../../engine/features/messages/bundles.js';
import { readBundle } from '../../engine/features/messages/read.js';
import { isJson } from '../../engine/files/paths.js';
import { TileworkError } from '../../engine/model/errors.js';
import type { Element } from '../../engine/tree/syntax.js';
import { bundle, message, setBundle } from '../../taglibs/fmt/message-tags.js';
import { attempt, type App } from './app.js';
import type { Fault } from './findings.js';
import { literalOf } from './usage.js';

/** Where an apostrophe is meant to quote: doubled, around a brace that begins no placeholder, or in a subformat. */
const MEANT = /''|'[{}]+(?:[^'\d][^']*)?'|(?<=\{\d{1,9})\s*,\s*(?:date|time|number)[^{}]*/g;

/** Messages with arguments, from which `MessageFormat` would drop an apostrophe. `elements` are all the app's tags. */
export function* loneApostrophes({ files, services, options }: App, elements: readonly Element[]): Generator<Fault> {
  const { limits } = services;
  const messages = options.messages ?? {};
  const bundles = new Bundles({ files, limits, messages });
  const used = [...new Set(basenamesIn(elements, messages.basenames ?? ['messages']))].flatMap((basename) =>
    bundles.localesOf(basename).flatMap((locale) => bundles.filesFor(basename, locale)),
  );
  for (const file of new Set(used.filter((each) => !isJson(each)))) {
    const texts = attempt(() => readBundle(file, bundles.textOf(file), limits));
    let lines: string[] | undefined;
    for (const [key, text] of texts instanceof TileworkError ? [] : texts) {
      const rest = text.replace(MEANT, '');
      if (!rest.includes("'") || !/\{\d/.test(rest)) continue;
      lines ??= bundles.textOf(file).split(/\r\n?|\n/);
      const reason = `The message "${key}" has arguments, so its lone apostrophe is dropped and quotes what follows`;
      yield { code: 'FORMAT_DOUBTFUL', reason, hint: "Write '' for an apostrophe.", file, ...placeOf(key, lines) };
    }
  }
}

/** `bean:message`, whose key is no `code`, takes an apostrophe as itself, so its bundles do not count. */
function basenamesIn(elements: readonly Element[], defaults: readonly string[]): string[] {
  return elements.flatMap((element) => {
    const { tag, name, attributes } = element;
    if (tag === bundle || tag === setBundle) return literalOf(element, 'basename') ?? [];
    return tag === message || (name === 'message' && attributes.has('code')) ? defaults : [];
  });
}

function placeOf(key: string, lines: readonly string[]): { line?: number; column?: number } {
  const index = lines.findLastIndex((line) => {
    const entry = line.trimStart().replaceAll('\\', '');
    return entry.startsWith(key) && /^[=:\s]/.test(entry.slice(key.length));
  });
  return index < 0 ? {} : { line: index + 1, column: Math.max(lines[index]!.search(/(?<!')'(?!')/), 0) + 1 };
}
