// Parses a route, such as `/users/{id:[0-9]+}/:tab/**`.

import { invalidPattern } from '../../engine/plugin.js';

/** What a route captures. A star has no name. */
export interface Variable {
  readonly name?: string | undefined;
  /** A regular expression in Java's syntax. */
  readonly constraint?: string | undefined;
  /** True for `**` and `{*name}`, which take all the segments that are left. */
  readonly takesRest?: boolean;
}

/** Literal text, or a variable. */
export type Part = string | Variable;

/** A `:name` that begins a segment, a run of stars, a slash or a brace, or text, in which a backslash escapes. */
const TOKEN = /(?<=^|\/):([A-Za-z_]\w*)|\*+|[/{}]|(?:\\[^]?|[^/{}*\\])+/y;
/** What is between braces: `name`, `name:constraint` or `*name`. */
const VARIABLE = /^(\*)?([A-Za-z_][\w-]*)(?::([^]+))?$/;

/** The parts of each segment. */
export function parseRoute(source: string): Part[][] {
  let parts: Part[] = [];
  const segments = [parts];
  const tokens = new RegExp(TOKEN);
  for (let found = tokens.exec(source); found; found = tokens.exec(source)) {
    const [token, name] = found;
    if (token === '}') throw invalidPattern('a "}" closes nothing');
    if (token === '/') {
      parts = [];
      segments.push(parts);
    } else if (token === '{') {
      const end = closingBrace(source, tokens.lastIndex);
      parts.push(parseVariable(source.slice(tokens.lastIndex, end)));
      tokens.lastIndex = end + 1;
    } else if (name !== undefined) {
      parts.push({ name });
    } else {
      parts.push(token.startsWith('*') ? { takesRest: token.length > 1 } : token.replace(/\\([^])/g, '$1'));
    }
  }
  checkVariables(variablesOf(segments), parts);
  return segments;
}

export function variablesOf(segments: readonly Part[][]): Variable[] {
  return segments.flat().filter((part) => typeof part !== 'string');
}

/** A constraint may have braces of its own. */
function closingBrace(source: string, start: number): number {
  let depth = 1;
  for (let index = start; index < source.length; index++) {
    if (source[index] === '\\') index++;
    else if (source[index] === '{') depth++;
    else if (source[index] === '}') depth--;
    if (depth === 0) return index;
  }
  throw invalidPattern('a "{" is never closed');
}

function parseVariable(text: string): Variable {
  const [, star, name, constraint] = VARIABLE.exec(text) ?? [];
  if (name === undefined || name === '__proto__' || (star && constraint)) {
    throw invalidPattern(`{${text}} is no capture`, 'Write {name}, {name:regexp} or a final {*name}.');
  }
  return { name, constraint, takesRest: star !== undefined };
}

function checkVariables(variables: readonly Variable[], lastSegment: readonly Part[]): void {
  const names = new Set<string>();
  for (const variable of variables) {
    const { name, takesRest } = variable;
    if (takesRest && (lastSegment.length > 1 || lastSegment[0] !== variable)) {
      throw invalidPattern(`${name === undefined ? '**' : `{*${name}}`} must be the whole of the last segment`);
    }
    if (name === undefined) continue;
    if (names.has(name)) throw invalidPattern(`{${name}} is captured twice`);
    names.add(name);
  }
}
