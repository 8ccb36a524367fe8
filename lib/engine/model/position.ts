/** A place in a source file. Lines and columns count from 1. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** @internal What any error at this place should also say. It goes before the error's own hint. */
  readonly advice?: string | undefined;
}

export function formatPosition({ file, line, column }: Position): string {
  return `${file}:${line}:${column}`;
}

/** Returns a function from an offset in `text` to its position. LF, CRLF and a lone CR each end a line. */
export function locator(file: string, text: string): (offset: number) => Position {
  const starts = [0];
  const lineEnd = /\r\n?|\n/g;
  let more = true;
  return (offset) => {
    // Only as far as is asked, so that a fault near the top of a huge file is reported at once.
    while (more && starts.at(-1)! <= offset) if ((more = lineEnd.test(text))) starts.push(lineEnd.lastIndex);
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { file, line: low + 1, column: offset - starts[low]! + 1 };
  };
}
