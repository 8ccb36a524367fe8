import fs from 'node:fs';
import { contentAt, fileRootsOf } from '../engine/container/file-roots.js';
import { findModules } from '../engine/container/modules.js';
import type { ContainerOptions } from '../engine/container/options.js';
import { decodeHtml } from '../engine/files/encoding.js';
import { decodeTemplate } from '../engine/files/template-encodings.js';
import type { TileworkError } from '../engine/model/errors.js';
import type { Position } from '../engine/model/position.js';

/** The text of the file that a position names, if it can be had. */
export type Sources = (file: string) => string | undefined;

/** How many characters of a long line are shown on each side of the caret. */
const REACH = 60;

/** A file is looked for under the roots, and then as a path of the machine, such as that of `--data`. */
export function sourcesOf(options: ContainerOptions): Sources {
  const origins = orNothing(() => fileRootsOf(options, findModules(options))) ?? [];
  return (file) =>
    orNothing(() => {
      const content = orNothing(() => contentAt(origins, file)) ?? fs.readFileSync(file);
      const text = orNothing(() => decodeTemplate(content, file, undefined, options.encoding));
      // The fault may be the encoding itself, and then the line is shown with a mark for each bad byte.
      return text ?? decodeHtml(Buffer.from(content));
    });
}

/** What cannot be shown must not hide the error that is being reported. */
function orNothing<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** The source line of a position, and a caret under it. Empty if there is none. */
export function excerpt({ file, line, column = 1 }: Partial<Position>, sources: Sources): string[] {
  const text = file && line ? sources(file)?.split(/\r\n?|\n/, line)[line - 1] : undefined;
  if (text === undefined) return [];
  const from = Math.max(0, column - 1 - REACH);
  const to = column - 1 + REACH;
  const before = printable((from > 0 ? '…' : '') + text.slice(from, column - 1));
  const after = printable(text.slice(column - 1, to) + (text.length > to ? '…' : ''));
  const gutter = ' '.repeat(String(line).length);
  return [`${line} | ${before}${after}`, `${gutter} | ${before.replace(/\p{M}/gu, '').replace(/[^\t]/gu, blank)}^`];
}

/** Terminals give East Asian letters and emoji two cells. */
function blank(character: string): string {
  return /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{EPres}\u3000-\u303f\uff01-\uff60]/u.test(character)
    ? '  '
    : ' ';
}

function printable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, '\ufffd');
}

export function formatError(error: TileworkError, sources: Sources): string {
  const { code, reason, file, line, column, chain, hint } = error;
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  const steps = chain.length > 12 ? [...chain.slice(0, 6), `${chain.length - 10} more`, ...chain.slice(-4)] : chain;
  const details = [
    ...(place ? [`at ${place}`] : []),
    ...excerpt(error, sources),
    ...(steps.length > 1 ? [`in ${steps.join(' > ')}`] : []),
    ...(hint ? [hint] : []),
  ];
  return [`error ${code}: ${reason}`, ...details.map((detail) => `  ${detail}`)].join('\n');
}
