/** A point in a source file. Lines and columns count from 1. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** @internal What any error at this position should also say. It goes before the error's own hint. */
  readonly advice?: string | undefined;
}

export function formatPosition({ file, line, column }: Position): string {
  return `${file}:${line}:${column}`;
}

/** Returns a function from an offset in `text` to its position. LF, CRLF and a lone CR each end a line. */
export function locator(file: string, text: string): (offset: number) => Position {
  const lineBreak = /\r\n?|\n/g;
  /** The offset at which each line starts, from the second line on. Infinity follows the last. */
  const lineStarts: number[] = [];
  let scannedTo = 0;
  return (offset) => {
    // The text is scanned only as far as needed, so that an error near the top of a huge file is reported at once.
    while (scannedTo <= offset) {
      scannedTo = lineBreak.test(text) ? lineBreak.lastIndex : Infinity;
      lineStarts.push(scannedTo);
    }
    const { count, last = 0 } = searchUpTo(lineStarts, offset);
    return { file, line: count + 1, column: offset - last + 1 };
  };
}

/** A binary search: how many of the sorted numbers are at most `limit`, and the last of those. */
function searchUpTo(sorted: readonly number[], limit: number): { count: number; last: number | undefined } {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const number = sorted[middle];
    if (number !== undefined && number <= limit) low = middle + 1;
    else high = middle;
  }
  return { count: low, last: low > 0 ? sorted[low - 1] : undefined };
}
