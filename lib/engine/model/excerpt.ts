// The lines of a file around a position, with a caret under its column.

import type { Position } from './position.js';

/** How many characters of a long line are shown before the caret. Twice as many are shown in all. */
const CONTEXT_LENGTH = 60;

/** Terminals give East Asian letters and emoji two cells. */
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{EPres}\u3000-\u303f\uff01-\uff60]/u;

/** Each line begins with its number. */
export interface Excerpt {
  readonly before: readonly string[];
  /** The line of the position, and the caret under it. */
  readonly marked: readonly string[];
  readonly after: readonly string[];
}

/** `margin` is the number of lines before the position's, and after it. Undefined if `text` has no such line. */
export function excerptOf(
  text: string | undefined,
  { line, column = 1 }: Partial<Position>,
  margin = 0,
): Excerpt | undefined {
  if (text === undefined || !line) return undefined;
  const lines = text.split(/\r\n?|\n/, line + margin);
  const markedLine = lines[line - 1];
  if (markedLine === undefined) return undefined;
  if (lines.length > line && lines.at(-1) === '') lines.pop();

  const caret = column - 1;
  const start = Math.max(0, caret - CONTEXT_LENGTH);
  const end = start + 2 * CONTEXT_LENGTH;
  const gutter = (label: number | string): string => `${String(label).padStart(String(lines.length).length)} | `;
  const firstIndex = Math.max(0, line - 1 - margin);
  const shown = lines.slice(firstIndex).map((each, index) => gutter(firstIndex + index + 1) + cut(each, start, end));
  const indent = spacesAsWideAs(cut(markedLine.slice(0, caret), start, caret));
  const markedIndex = line - 1 - firstIndex;
  return {
    before: shown.slice(0, markedIndex),
    marked: [gutter(line) + cut(markedLine, start, end), `${gutter('')}${indent}^`],
    after: shown.slice(markedIndex + 1),
  };
}

/** A part of a line, with `…` for what is left out. Control characters other than the tab become U+FFFD. */
function cut(line: string, start: number, end: number): string {
  const part = line.slice(start, end).replace(/(?!\t)\p{Cc}/gu, '\ufffd');
  return (start > 0 && line ? '…' : '') + part + (line.length > end ? '…' : '');
}

/** Tabs stay, and combining marks take no room. */
function spacesAsWideAs(text: string): string {
  return text.replace(/\p{M}/gu, '').replace(/[^\t]/gu, (character) => (WIDE.test(character) ? '  ' : ' '));
}
