// The escapers of HTML and XML.

const SPECIAL = /["&'<>]/g;
const ANY_SPECIAL = /["&'<>]/;

// Most text has nothing to escape, and the quickest way to see that depends on its length. A loop starts soonest,
// `includes` reads many characters at a time, and a regular expression is best in between.
const LONGEST_FOR_LOOP = 6;
const LONGEST_FOR_REGEXP = 48;

/**
 * A rope of entities takes ten times the room of its text, so a longer text is escaped and flattened piece by piece.
 */
const PIECE_LENGTH = 65_536;

/** Escapes text or a quoted attribute. The five entities are spelled as on a Java server. */
export function escapeHtml(text: string): string {
  const { length } = text;
  if (length > LONGEST_FOR_REGEXP) return hasSpecial(text) ? escapeLongText(text) : text;
  if (length > LONGEST_FOR_LOOP && !ANY_SPECIAL.test(text)) return text;
  let escaped = '';
  let copied = 0;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    // The codes of & < > " and '. Every letter has a greater one.
    if (code > 62 || !(code === 38 || code === 60 || code === 62 || code === 34 || code === 39)) continue;
    escaped += text.slice(copied, index) + entityOf(code);
    copied = index + 1;
  }
  return copied === 0 ? text : escaped + text.slice(copied);
}

function hasSpecial(text: string): boolean {
  return text.includes('&') || text.includes('<') || text.includes('>') || text.includes('"') || text.includes("'");
}

function escapeLongText(text: string): string {
  if (text.length <= PIECE_LENGTH) return replaceSpecial(text);
  let whole = '';
  for (let from = 0; from < text.length; from += PIECE_LENGTH) {
    const piece = replaceSpecial(text.slice(from, from + PIECE_LENGTH));
    // Reading a character makes V8 flatten the rope.
    piece.charCodeAt(0);
    whole += piece;
  }
  return whole;
}

function replaceSpecial(text: string): string {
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

/**
 * HTML standard, "Attribute value (unquoted) state". It is also safe in a comment, for a value that may be in either.
 */
export function escapeUnquoted(text: string): string {
  return escapeComment(text).replace(/[\t\n\f\r =`]/g, toEntity);
}

/** XML 1.0, section 2.2: not even a character reference may name these. */
const NOT_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

function toXmlCharacters(text: string): string {
  return text.replace(NOT_XML, '\uFFFD');
}

export function escapeXml(text: string): string {
  return escapeHtml(toXmlCharacters(text));
}

/** XML 1.0, section 3.3.3: a parser turns tabs and line breaks into spaces. */
export function escapeXmlAttribute(text: string): string {
  return escapeXml(text).replace(/[\t\n\r]/g, toEntity);
}

/** XML 1.0, section 2.5: a comment may not hold `--`, which a dash at either end could also make. */
export function escapeXmlComment(text: string): string {
  return escapeXml(text).replace(/^-|-(?=-|$)/g, toEntity);
}

/** Splits the section wherever `]]>` is in the text, or could form with the text on either side. */
export function escapeCdata(text: string): string {
  return toXmlCharacters(text).replace(/(?<=\]\]|^\]?)(?=>)|(?<=\])$/g, ']]><![CDATA[');
}
