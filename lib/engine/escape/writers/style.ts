export function toStyleEscape(char: string): string {
  return `\\${char.codePointAt(0)!.toString(16)} `;
}

export function escapeStyleString(text: string): string {
  return text.replace(/[\p{Cc}"&'<>\\]/gu, toStyleEscape);
}

/** For an unquoted `url()` or a comment. */
export function escapeStyleInert(text: string): string {
  return text.replace(/[\p{Cc}"&'<>\\()* ]/gu, toStyleEscape);
}

/** For filtered CSS in a `<style>`. Only its strings, URLs and comments can hold these, and there an escape reads back. */
export function escapeStyleElement(text: string): string {
  return text.replace(/\\[^&<>]|\\?([&<>])/g, (whole, char?: string) => (char ? toStyleEscape(char) : whole));
}
