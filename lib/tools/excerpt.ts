// Shows an error with the line of source that it is about, and a caret under its column.

import fs from 'node:fs';
import { contentAt, fileRootsOf } from '../engine/container/file-roots.js';
import { findModules } from '../engine/container/modules.js';
import type { ContainerOptions } from '../engine/container/options.js';
import { combinePlugins } from '../engine/container/plugins.js';
import { decodeHtml } from '../engine/files/encodings/decode.js';
import { decodeTemplate, type TemplateEncodings } from '../engine/files/encodings/templates.js';
import type { TileworkError } from '../engine/model/errors.js';
import type { Position } from '../engine/model/position.js';
import { BUILT_IN_PLUGINS } from '../plugins.js';

/** The text of the file that a position names, if it can be read. */
export type SourceReader = (file: string) => string | undefined;

/** How many characters of a long line are shown on each side of the caret. */
const CONTEXT_LENGTH = 60;

/** Of a longer chain, only the first and the last links are shown. */
const MAX_CHAIN_LENGTH = 12;
const FIRST_LINKS = 6;
const LAST_LINKS = 4;

/** Terminals give East Asian letters and emoji two cells. */
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{EPres}\u3000-\u303f\uff01-\uff60]/u;

/** A file is looked for under the roots, and then as a path on the disk, such as that of `--data`. */
export function sourceReaderFor(options: ContainerOptions): SourceReader {
  const roots = ignoringErrors(() => fileRootsOf(options, findModules(options))) ?? [];
  const encodings: TemplateEncodings = { formats: combinePlugins(BUILT_IN_PLUGINS, {}), fallback: options.encoding };
  return (file) =>
    ignoringErrors(() => {
      const content = ignoringErrors(() => contentAt(roots, file)) ?? fs.readFileSync(file);
      const text = ignoringErrors(() => decodeTemplate(content, file, encodings));
      // The error may be in the encoding itself. Then the line is shown with a mark for each bad byte.
      return text ?? decodeHtml(Buffer.from(content));
    });
}

/** The source line of a position, and a caret under it. Empty if there is no such line. */
export function excerpt({ file, line, column = 1 }: Partial<Position>, sources: SourceReader): string[] {
  const text = file && line ? sources(file)?.split(/\r\n?|\n/, line)[line - 1] : undefined;
  if (text === undefined) return [];
  const caret = column - 1;
  const start = Math.max(0, caret - CONTEXT_LENGTH);
  const end = caret + CONTEXT_LENGTH;
  const before = printable((start > 0 ? '…' : '') + text.slice(start, caret));
  const after = printable(text.slice(caret, end) + (text.length > end ? '…' : ''));
  const gutter = ' '.repeat(String(line).length);
  return [`${line} | ${before}${after}`, `${gutter} | ${spacesAsWideAs(before)}^`];
}

export function formatError(error: TileworkError, sources: SourceReader): string {
  const { code, reason, file, line, column, chain, hint } = error;
  const position = [file, line, column].filter((part) => part !== undefined).join(':');
  const details = position ? [`at ${position}`] : [];
  details.push(...excerpt(error, sources));
  if (chain.length > 1) details.push(`in ${shortened(chain).join(' > ')}`);
  if (hint) details.push(hint);
  return [`error ${code}: ${reason}`, ...details.map((detail) => `  ${detail}`)].join('\n');
}

/** A source that cannot be shown must not hide the error that is being reported. */
function ignoringErrors<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Control characters other than the tab become U+FFFD. */
function printable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, '\ufffd');
}

/** Tabs stay, and combining marks take no room. */
function spacesAsWideAs(text: string): string {
  return text.replace(/\p{M}/gu, '').replace(/[^\t]/gu, (character) => (WIDE.test(character) ? '  ' : ' '));
}

function shortened(chain: readonly string[]): readonly string[] {
  if (chain.length <= MAX_CHAIN_LENGTH) return chain;
  const omitted = chain.length - FIRST_LINKS - LAST_LINKS;
  return [...chain.slice(0, FIRST_LINKS), `${omitted} more`, ...chain.slice(-LAST_LINKS)];
}
