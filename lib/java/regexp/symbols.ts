// The dot, the anchors and the boundaries. A translation has neither the `m` nor the `s` flag, so in its source `^` and
// `$` are the two ends of the text.

import { shorthandMembers, VERTICAL_SPACE } from './properties.js';
import type { Scanner } from './scanner.js';

export const SYMBOL = /[.^$]|\\[AGzZbBR]/y;

/** The source for what `SYMBOL` matched. */
export function symbolSource(symbol: string, scanner: Scanner): string {
  const hasUnixLines = scanner.hasFlag('d');
  const terminators = hasUnixLines ? '\\n' : '\\n\\r\\x85\\u2028\\u2029';
  const lineBreak = hasUnixLines ? '\\n' : `\\r\\n|[${terminators}]`;
  const notInsideCrlf = hasUnixLines ? '' : '(?!(?<=\\r)\\n)';
  const endOfLastLine = `(?=(?:${lineBreak})?$)${notInsideCrlf}`;
  switch (symbol) {
    case '.':
      return scanner.hasFlag('s') ? '[^]' : `[^${terminators}]`;
    case '^':
      return scanner.hasFlag('m') ? `(?<=^|[${terminators}])${notInsideCrlf}(?!$)` : '^';
    case '$':
      return scanner.hasFlag('m') ? `(?=[${terminators}]|$)${notInsideCrlf}` : endOfLastLine;
    case '\\Z':
      return endOfLastLine;
    case '\\z':
      return '$';
    case '\\b':
      return `(?:${wordBoundary(scanner)})`;
    case '\\B':
      return `(?!${wordBoundary(scanner)})`;
    case '\\R':
      return `(?:\\r\\n|[${VERTICAL_SPACE}])`;
    default:
      // `\A`, and `\G`, which in a first match is the same.
      return '^';
  }
}

/** In Java 17, a word may have any letter, even where `\w` is ASCII. */
function wordBoundary(scanner: Scanner): string {
  // JavaScript's boundary is ASCII, as Java's is since 19, and is up to fifty times as fast in a long text.
  if (scanner.isLenient && !scanner.hasFlag('U')) return '\\b';
  const word = `[${scanner.hasFlag('U') ? shorthandMembers('w', scanner) : '\\p{L}\\p{Nd}_'}]`;
  return `(?<=${word})(?!${word})|(?<!${word})(?=${word})`;
}
