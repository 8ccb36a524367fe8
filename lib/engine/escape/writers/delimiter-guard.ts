// Carries out an escape plan for an author's text. Such text is trusted, so only what would end the construct around
// it is escaped. It may be followed by more, so the beginning of a delimiter at its end is escaped too.

import { decodeEntities } from '../parser/character-references.js';
import type { DelimiterGuard } from '../plans/escape-plan.js';
import { chain } from './data.js';
import { escapeCdata, toEntity } from './html.js';
import { toScriptEscape } from './script.js';
import { toStyleEscape } from './style.js';
import type { Escaper } from './types.js';

/**
 * After `<`, these change where a script element ends (HTML standard, "Restrictions for contents of script elements").
 */
const SCRIPT_TAGS = '/?script|!--';

export function delimiterEscaperOf(guards: readonly DelimiterGuard[]): Escaper {
  return chain(guards.map(escaperOf));
}

function escaperOf(guard: DelimiterGuard): Escaper {
  switch (guard.kind) {
    case 'decodeEntities':
      return decodeEntities;
    case 'encodeAmpersands':
      return replacing('&', () => '&amp;');
    case 'encodePercents':
      return replacing('%', () => '%25');
    case 'quotedAttribute':
      return replacing(guard.quote, toEntity);
    case 'unquotedAttribute':
      return replacing('[\t\n\f\r >"\']', toEntity);
    case 'scriptString':
      return scriptStringEscaper(guard.quote);
    case 'styleString':
      return styleTokenEscaper(guard.quote);
    case 'styleUrl':
      return styleTokenEscaper('"\'() \t');
    case 'blockComment':
      // A comment has no escapes, so a space parts the star from the slash, and `<` from a tag's name.
      return replacing(`\\*(?=/|$)|^(?=/)|${lessThanBefore(`${SCRIPT_TAGS}|/style`)}`, (char) => `${char} `);
    case 'rawElement':
      return replacing(lessThanBefore(guard.element === 'script' ? SCRIPT_TAGS : `/${guard.element}`), () => '&lt;');
    case 'foreignElement':
      return replacing('[<>&]', guard.element === 'style' ? toStyleEscape : toScriptEscape);
    case 'comment':
      // `-->` or `--!>`, of which the text before or after may give a part.
      return replacing('(?<=^-?!?|--!?)>|-$|(?<=^|-)!$', toEntity);
    case 'conditionalComment':
      return replacing('(?<=--!?)>|-$', toEntity);
    case 'cdata':
      return escapeCdata;
    case 'declaration':
      return replacing('>', toEntity);
  }
}

function scriptStringEscaper(quote: string): Escaper {
  const patterns = [`[\\\\\n\r\t\u2028\u2029${quote}]`, lessThanBefore(SCRIPT_TAGS)];
  // `${`, or either half of it.
  if (quote === '`') patterns.push('\\$(?=\\{|$)', '^\\{');
  return replacing(patterns.join('|'), (char) => (char === quote ? `\\${char}` : toScriptEscape(char)));
}

function styleTokenEscaper(delimiters: string): Escaper {
  return replacing(`[\\\\\n\r\f${delimiters}]|${lessThanBefore('/style')}`, toStyleEscape);
}

/** The pattern of a `<` that begins one of `tags`, or that could with the text after this one. */
function lessThanBefore(tags: string): string {
  return `<(?=${tags}|[/!]?[a-z-]{0,9}$)`;
}

function replacing(pattern: string, replace: (char: string) => string): Escaper {
  const regexp = new RegExp(pattern, 'gi');
  return (text) => text.replace(regexp, replace);
}
