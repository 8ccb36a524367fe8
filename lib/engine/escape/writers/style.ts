// The escapers of CSS strings, URLs and comments. Outside those, data goes through style-filter.ts.

/** For a character below U+10000. The space ends the digits (CSS Syntax, "Consume an escaped code point"). */
export function toStyleEscape(char: string): string {
  return `\\${char.charCodeAt(0).toString(16)} `;
}

export function escapeStyleString(text: string): string {
  return text.replace(/[\p{Cc}"&'<>\\]/gu, toStyleEscape);
}

/** For an unquoted `url()` or a comment. */
export function escapeStyleInert(text: string): string {
  return text.replace(/[\p{Cc}"&'<>\\()* ]/gu, toStyleEscape);
}

/**
 * For filtered CSS in a `<style>`. Only its strings, URLs and comments can hold these, and there an escape reads back.
 */
export function escapeStyleElement(text: string): string {
  return text.replace(/\\[^&<>]|\\?([&<>])/g, (whole, char?: string) => (char ? toStyleEscape(char) : whole));
}
