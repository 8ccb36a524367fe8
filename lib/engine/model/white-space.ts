// White space as Java's `trim` defines it: the space and every control character below it. Unlike JavaScript's `trim`,
// it keeps a no-break space.

const SPACE = 0x20;

/** Where the text starts and ends without the white space around it. The two are equal if it is all white space. */
export function trimmedRange(text: string): { start: number; end: number } {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= SPACE) start++;
  while (end > start && text.charCodeAt(end - 1) <= SPACE) end--;
  return { start, end };
}

export function trimWhiteSpace(text: string): string {
  const { start, end } = trimmedRange(text);
  return text.slice(start, end);
}
