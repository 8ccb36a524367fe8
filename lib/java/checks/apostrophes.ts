import { isJson, type BundleEntry, type MessageBundles, type Warning } from '../../engine/plugin.js';

/** Where an apostrophe is meant to quote: doubled, around a brace that begins no placeholder, or in a subformat. */
const MEANT_AS_QUOTE = /''|'[{}]+(?:[^'\d][^']*)?'|(?<=\{\d{1,9})\s*,\s*(?:date|time|number)[^{}]*/g;
const PLACEHOLDER = /\{\d/;
const LONE_APOSTROPHE = /(?<!')'(?!')/;

/** Finds the messages with arguments from which Java's `MessageFormat` would drop an apostrophe. */
export function* loneApostrophes(bundles: MessageBundles, basenames: Iterable<string>): Generator<Warning> {
  const files = [...new Set(basenames)].flatMap((basename) => bundles.allFilesOf(basename));
  for (const file of new Set(files)) {
    const doubtful = isJson(file) ? [] : bundles.readableMessagesIn(file).filter(losesApostrophe);
    if (doubtful.length === 0) continue;
    const lines = bundles.textOf(file).split(/\r\n?|\n/);
    for (const { key } of doubtful) {
      const reason = `The message "${key}" has arguments, so its lone apostrophe is dropped and quotes what follows`;
      yield { code: 'FORMAT_DOUBTFUL', reason, hint: "Write '' for an apostrophe.", file, ...positionOf(key, lines) };
    }
  }
}

function losesApostrophe({ text }: BundleEntry): boolean {
  const rest = text.replace(MEANT_AS_QUOTE, '');
  return rest.includes("'") && PLACEHOLDER.test(rest);
}

function positionOf(key: string, lines: readonly string[]): { line?: number; column?: number } {
  const index = lines.findLastIndex((line) => {
    const entry = line.trimStart().replaceAll('\\', '');
    return entry.startsWith(key) && /^[=:\s]/.test(entry.slice(key.length));
  });
  const offset = lines[index]?.search(LONE_APOSTROPHE);
  return offset === undefined ? {} : { line: index + 1, column: Math.max(offset, 0) + 1 };
}
