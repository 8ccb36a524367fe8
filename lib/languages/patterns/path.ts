import { hasLiteralText, invalidPattern, type Captures, type Pattern } from '../../engine/plugin.js';
import { translate } from '../../java/regexp/translate.js';

/** From the most specific kind of segment to the least. */
const RANK = { literal: 0, constrained: 1, free: 2, rest: 3 } as const;

interface Variable {
  readonly name?: string | undefined;
  readonly constraint?: string | undefined;
  readonly rest?: boolean;
}

type Part = string | Variable;

interface Segment {
  readonly rank: number;
  readonly literal: boolean;
  /** The value of each variable. */
  match(text: string): readonly string[] | undefined;
}

/** Routes such as `/users/{id:[0-9]+}/{tab}`, with an optional final `**`. */
export function path(source: string): Pattern {
  const parts = split(source);
  const variables = parts.flat().filter((part) => typeof part !== 'string');
  checkVariables(variables, parts.at(-1)!);
  const segments = parts.map(compileSegment);
  const open = segments.at(-1)!.rank === RANK.rest;
  return {
    catchAll: !segments.some(({ literal }) => literal),
    rank: segments.map(({ rank }) => rank),
    match(name): Captures | undefined {
      const texts = name.split('/');
      if (open) texts.push(texts.splice(segments.length - 1).join('/'));
      if (texts.length !== segments.length) return undefined;
      const values: string[] = [];
      for (const [index, segment] of segments.entries()) {
        const found = segment.match(texts[index]!);
        if (!found) return undefined;
        values.push(...found);
      }
      const captures: Record<string, string> = {};
      variables.forEach((variable, index) => {
        captures[index + 1] = values[index]!;
        if (variable.name !== undefined) captures[variable.name] = values[index]!;
      });
      return captures;
    },
  };
}

function split(source: string): Part[][] {
  const segments: Part[][] = [[]];
  const tokens = /(?<=^|\/):([A-Za-z_]\w*)|\*+|[/{}]|(?:\\[^]?|[^/{}*\\])+/y;
  for (let found; (found = tokens.exec(source));) {
    const [token, name] = found;
    const parts = segments.at(-1)!;
    if (token === '/') segments.push([]);
    else if (token === '}') throw invalidPattern('a "}" closes nothing');
    else if (token === '{') {
      const end = closingBrace(source, tokens.lastIndex);
      parts.push(readVariable(source.slice(tokens.lastIndex, end)));
      tokens.lastIndex = end + 1;
    } else if (name !== undefined) parts.push({ name });
    else parts.push(token.startsWith('*') ? { rest: token.length > 1 } : token.replace(/\\([^])/g, '$1'));
  }
  return segments;
}

function closingBrace(source: string, start: number): number {
  for (let index = start, depth = 1; index < source.length; index++) {
    if (source[index] === '\\') index++;
    else if (source[index] === '{') depth++;
    else if (source[index] === '}' && --depth === 0) return index;
  }
  throw invalidPattern('a "{" is never closed');
}

function readVariable(text: string): Variable {
  const [, star, name, constraint] = /^(\*)?([A-Za-z_][\w-]*)(?::([^]+))?$/.exec(text) ?? [];
  if (name === undefined || name === '__proto__' || (star && constraint)) {
    throw invalidPattern(`{${text}} is no capture`, 'Write {name}, {name:regexp} or a final {*name}.');
  }
  return { name, constraint, rest: star !== undefined };
}

function checkVariables(variables: readonly Variable[], last: readonly Part[]): void {
  const names = new Set<string>();
  for (const variable of variables) {
    const { name, rest } = variable;
    if (rest && (last.length > 1 || last[0] !== variable)) {
      throw invalidPattern(`${name === undefined ? '**' : `{*${name}}`} must be the whole of the last segment`);
    }
    if (name === undefined) continue;
    if (names.has(name)) throw invalidPattern(`{${name}} is captured twice`);
    names.add(name);
  }
}

function compileSegment(parts: readonly Part[]): Segment {
  const [first = ''] = parts;
  if (parts.length <= 1) {
    if (typeof first === 'string') {
      return { rank: RANK.literal, literal: hasLiteralText(first), match: (text) => (text === first ? [] : undefined) };
    }
    if (first.rest) return { rank: RANK.rest, literal: false, match: (text) => [text] };
    if (!first.constraint) return { rank: RANK.free, literal: false, match: (text) => (text ? [text] : undefined) };
  }
  // This also checks the segment.
  const { expression, groups, literal } = translate(parts.map(partSource).join(''));
  if (parts.every((part) => typeof part === 'string' || !part.constraint)) {
    return { rank: RANK.constrained, literal, match: (text) => divide(parts, text) };
  }
  const keys = groups.filter(({ name }) => name?.startsWith('pathPart')).map(({ key }) => key);
  return {
    rank: RANK.constrained,
    literal,
    match(text) {
      const found = expression.exec(text);
      return found ? keys.map((key) => found.groups![key]!) : undefined;
    },
  };
}

/** Texts and free captures take turns. Each text is put as far right as it goes, which needs no second try. */
function divide(parts: readonly Part[], text: string): string[] | undefined {
  const values: string[] = [];
  let end = text.length;
  for (let index = parts.length - 1; index >= 0; index--) {
    const part = parts[index]!;
    if (typeof part === 'string') {
      if (!text.endsWith(part, end)) return undefined;
      end -= part.length;
      continue;
    }
    const before = (parts[index - 1] ?? '') as string;
    const found = index > 1 ? text.lastIndexOf(before, end - before.length - 1) : 0;
    const start = found + before.length;
    if (found < 0 || start >= end) return undefined;
    values.push(text.slice(start, end));
    end = start;
  }
  return values.reverse();
}

function partSource(part: Part, index: number, parts: readonly Part[]): string {
  if (typeof part === 'string') return quote(part);
  if (part.constraint) {
    // Read alone first, so that a stray bracket cannot pair with one of ours.
    translate(part.constraint);
    return `(?<pathPart${index}>${part.constraint})`;
  }
  const before = parts[index - 1] ?? '';
  if (typeof before !== 'string' && !before.constraint) throw invalidPattern('two captures have no text between them');
  // A later capture never holds the text before it, so there are few ways to divide a segment, and matching is quick.
  const guard = index > 1 && typeof before === 'string' ? `(?!${quote(before)})` : '';
  return `(?<pathPart${index}>(?s:${guard}.)+)`;
}

function quote(text: string): string {
  return text.replace(/[^\w\u0080-\uffff]/g, '\\$&');
}
