import { fail, toText } from '../../engine/plugin.js';

/** Java's named sets that JavaScript lacks or reads otherwise, as the inside of a class. */
const SETS: Readonly<Record<string, string>> = {
  Lower: 'a-z',
  Upper: 'A-Z',
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  XDigit: '0-9a-fA-F',
  Punct: '!-/:-@\\[-`{-~',
  Graph: '!-~',
  Print: ' -~',
  ASCII: '\\x00-\\x7f',
  Cntrl: '\\x00-\\x1f\\x7f',
  Blank: ' \\t',
  Space: ' \\t-\\r',
};

const ESCAPES: Readonly<Record<string, string>> = {
  A: '(?<![^])',
  z: '(?![^])',
  Z: '(?=(?:\\r\\n?|\\n)?(?![^]))',
  R: '(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])',
  a: '\\x07',
  e: '\\x1b',
};

/** Java allows a backslash before any symbol, and the `u` flag does not. */
const quote = (text: string): string =>
  text.replace(/[ -/:-@[-`{-~]/g, (symbol) => `\\x${symbol.charCodeAt(0).toString(16)}`);

/** What differs in the two languages is translated or refused, so that no pattern quietly means something else. */
function translate(java: string): string {
  let inClass = false;
  const pieces = /\\Q([^]*?)(?:\\E|$)|\\([pP])(?:\{(\w+)\}|(\w))|\\(x\{|[^])|&&|[[\]]/g;
  return java.replace(pieces, (found, quoted?: string, p?: string, long?: string, short?: string, code?: string) => {
    const refuse = (): never => fail(`"${found}" in the regular expression "${java.slice(0, 60)}" is not supported`);
    if (quoted !== undefined) return quote(quoted);
    if (p) {
      const name = (long ?? short)!;
      if (!Object.hasOwn(SETS, name)) return `\\${p}{${name.replace(/^Is/, '')}}`;
      return inClass ? (p === 'p' ? SETS[name]! : refuse()) : `[${p === 'p' ? '' : '^'}${SETS[name]}]`;
    }
    if (code)
      return /[GhHvVXN0]|x\{/.test(code) ? refuse() : (ESCAPES[code] ?? (/[a-z\d]/i.test(code) ? found : quote(code)));
    if (inClass && found !== ']') refuse();
    if (found !== '&&') inClass = found === '[';
    return found;
  });
}

/** Java writes flags at the start of a pattern. */
export function toRegExp(pattern: unknown, flags: string, whole = false): RegExp {
  const [prefix = '', inline = ''] = /^\(\?([imsu]+)\)/.exec(toText(pattern)) ?? [];
  const source = translate(toText(pattern).slice(prefix.length));
  const all = new Set(flags + inline + (/\\p\{/i.test(source) ? 'u' : ''));
  return new RegExp(whole ? `(?:${source})(?![^])` : source, [...all].join(''));
}
