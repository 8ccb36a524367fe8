const SPECIAL = /["&'<>]/g;
const ANY_SPECIAL = /["&'<>]/;

/**
 * Escapes text or a quoted attribute, with JSTL's five entities. Most text has nothing to escape, and the quickest
 * way to see that depends on its length: a loop starts soonest, and `includes` reads many characters at a time.
 */
export function escapeHtml(text: string): string {
  const { length } = text;
  if (length > 48) return hasSpecial(text) ? replaceSpecial(text) : text;
  if (length > 6 && !ANY_SPECIAL.test(text)) return text;
  let escaped = '';
  let copied = 0;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code > 62 || !(code === 38 || code === 60 || code === 62 || code === 34 || code === 39)) continue;
    escaped += text.slice(copied, index) + entityOf(code);
    copied = index + 1;
  }
  return copied === 0 ? text : escaped + text.slice(copied);
}

function hasSpecial(text: string): boolean {
  return text.includes('&') || text.includes('<') || text.includes('>') || text.includes('"') || text.includes("'");
}

/** A rope of entities takes ten times the room of its text, so a long text is escaped and flattened piece by piece. */
const PIECE = 1 << 16;

function replaceSpecial(text: string): string {
  if (text.length > PIECE) {
    let whole = '';
    for (let from = 0; from < text.length; from += PIECE) {
      const piece = replaceSpecial(text.slice(from, from + PIECE));
      piece.charCodeAt(0);
      whole += piece;
    }
    return whole;
  }
  // An error in an earlier call, such as a string too long, would have left the search part of the way.
  SPECIAL.lastIndex = 0;
  let escaped = '';
  let copied = 0;
  while (SPECIAL.test(text)) {
    const index = SPECIAL.lastIndex - 1;
    escaped += text.slice(copied, index) + entityOf(text.charCodeAt(index));
    copied = index + 1;
  }
  return escaped + text.slice(copied);
}

function entityOf(code: number): string {
  if (code === 38) return '&amp;';
  if (code === 60) return '&lt;';
  if (code === 62) return '&gt;';
  return code === 34 ? '&#034;' : '&#039;';
}

export function toEntity(char: string): string {
  return `&#${String(char.codePointAt(0)).padStart(3, '0')};`;
}

/** A final `-` or `--!` would end the comment if the author's next character is `>`. */
export function escapeCommentEnd(text: string): string {
  return text.replace(/-$|(?<=^|-)!$/, toEntity);
}

export function escapeComment(text: string): string {
  return escapeCommentEnd(escapeHtml(text));
}

/** Also safe in a comment, for a value that may be in either. */
export function escapeUnquoted(text: string): string {
  return escapeComment(text).replace(/[\t\n\f\r =`]/g, toEntity);
}

/** XML 1.0, section 2.2: not even a character reference may name these. */
const NOT_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

export function toXmlCharacters(text: string): string {
  return text.replace(NOT_XML, '\uFFFD');
}

export function escapeXml(text: string): string {
  return escapeHtml(toXmlCharacters(text));
}

/** Splits the section wherever `]]>` is in the text, or could form with the text on either side. */
export function escapeCdata(text: string): string {
  return toXmlCharacters(text).replace(/(?<=\]\]|^\]?)(?=>)|(?<=\])$/g, ']]><![CDATA[');
}
