import type { DelimiterGuard } from '../contexts/escape-plan.js';
import { decodeEntities } from '../parser/tokenizer.js';
import { chain, type Step } from './data.js';
import { escapeCdata, toEntity } from './html.js';
import { toScriptEscape } from './script.js';
import { toStyleEscape } from './style.js';

/** A `<` that begins one of `tags`, or that could with the text after this one. */
function opening(tags: string): string {
  return `<(?=${tags}|[/!]?[a-z-]{0,9}$)`;
}

function replacing(pattern: string, replace: (char: string) => string): Step {
  const regexp = new RegExp(pattern, 'gi');
  return (text) => text.replace(regexp, replace);
}

function stepOf([kind, delimiter = '']: DelimiterGuard): Step {
  switch (kind) {
    case 'decode':
      return decodeEntities;
    case 'ampersand':
      return replacing('&', () => '&amp;');
    case 'percent':
      return replacing('%', () => '%25');
    case 'quote':
      return replacing(delimiter, toEntity);
    case 'unquoted':
      return replacing('[\t\n\f\r >"\']', toEntity);
    case 'script': {
      const substitution = delimiter === '`' ? '|\\$(?=\\{|$)|^\\{' : '';
      const pattern = `[\\\\\n\r\t\u2028\u2029${delimiter}]|${opening('/?script|!--')}${substitution}`;
      return replacing(pattern, (char) => (char === delimiter ? `\\${char}` : toScriptEscape(char)));
    }
    case 'style':
      return replacing(`[\\\\\n\r\f${delimiter}]|${opening('/style')}`, toStyleEscape);
    case 'block':
      return replacing(`\\*(?=/|$)|^(?=/)|${opening('/?script|/style|!--')}`, (char) => `${char} `);
    case 'element':
      return replacing(opening(delimiter === 'script' ? '/?script|!--' : `/${delimiter}`), () => '&lt;');
    case 'foreign':
      return replacing('[<>&]', delimiter === 'style' ? toStyleEscape : toScriptEscape);
    case 'markup':
      if (delimiter === 'cdata') return escapeCdata;
      if (delimiter === 'conditional') return replacing('(?<=--!?)>|-$', toEntity);
      return replacing(delimiter === 'comment' ? '(?<=^-?!?|--!?)>|-$|(?<=^|-)!$' : '>', toEntity);
  }
}

/** The function that keeps an author's text from ending the place where it lands, and changes nothing else. */
export function confinerOf(guards: readonly DelimiterGuard[]): Step {
  return chain(guards.map(stepOf));
}
