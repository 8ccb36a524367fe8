import { hasLiteralText, invalidPattern, type Captures, type Pattern } from '../../engine/plugin.js';
import { translateRegExp } from '../../java/regexp/translate.js';
import { parseRoute, variablesOf, type Part } from './path-syntax.js';

/** From the most specific kind of segment to the least. */
const RANK = { literal: 0, constrained: 1, free: 2, rest: 3 } as const;

/** The group of each variable in a segment's regular expression is named with this. A constraint may have others. */
const GROUP_PREFIX = 'pathPart';

interface Segment {
  readonly rank: number;
  readonly hasLiteralText: boolean;
  /** The value of each of its variables, if the text matches. */
  match(text: string): readonly string[] | undefined;
}

/** Routes such as `/users/{id:[0-9]+}/{tab}`, with an optional final `**`. */
export function path(source: string): Pattern {
  const route = parseRoute(source);
  const variables = variablesOf(route);
  const segments = route.map(compileSegment);
  const takesRest = variables.some((variable) => variable.takesRest);
  return {
    catchAll: !segments.some((segment) => segment.hasLiteralText),
    rank: segments.map(({ rank }) => rank),
    match(name): Captures | undefined {
      const texts = name.split('/');
      if (takesRest) {
        const rest = texts.splice(segments.length - 1);
        texts.push(rest.join('/'));
      }
      const values = matchSegments(segments, texts);
      if (!values) return undefined;
      const captures: Record<string, string> = {};
      values.forEach((value, index) => {
        captures[index + 1] = value;
        const key = variables[index]?.name;
        if (key !== undefined) captures[key] = value;
      });
      return captures;
    },
  };
}

function matchSegments(segments: readonly Segment[], texts: readonly string[]): string[] | undefined {
  if (texts.length !== segments.length) return undefined;
  const values: string[] = [];
  for (const [index, text] of texts.entries()) {
    const found = segments[index]?.match(text);
    if (!found) return undefined;
    values.push(...found);
  }
  return values;
}

function compileSegment(parts: readonly Part[]): Segment {
  if (parts.length > 1) return compileConstrained(parts);
  const [part = ''] = parts;
  if (typeof part === 'string') {
    const match = (text: string): [] | undefined => (text === part ? [] : undefined);
    return { rank: RANK.literal, hasLiteralText: hasLiteralText(part), match };
  }
  if (part.constraint) return compileConstrained(parts);
  if (part.takesRest) return { rank: RANK.rest, hasLiteralText: false, match: (text) => [text] };
  return { rank: RANK.free, hasLiteralText: false, match: (text) => (text ? [text] : undefined) };
}

/** A segment that has a constraint, or both text and variables. */
function compileConstrained(parts: readonly Part[]): Segment {
  // Translating also checks the segment, so it is done even where the expression is not needed.
  const { expression, groups, literal } = translateRegExp(parts.map(regexpSourceOf).join(''));
  const keys = groups.filter(({ name }) => name?.startsWith(GROUP_PREFIX)).map(({ key }) => key);
  const hasConstraint = parts.some((part) => typeof part !== 'string' && part.constraint);
  return {
    rank: RANK.constrained,
    hasLiteralText: literal,
    match(text) {
      if (!hasConstraint) return matchFromRight(parts, text);
      const found = expression.exec(text);
      return found ? keys.map((key) => found.groups?.[key] ?? '') : undefined;
    },
  };
}

/** For texts and free variables that alternate. Each text goes as far right as it can, so none is tried twice. */
function matchFromRight(parts: readonly Part[], text: string): string[] | undefined {
  const values: string[] = [];
  let end = text.length;
  for (let index = parts.length - 1; index >= 0; index--) {
    const part = parts[index];
    if (typeof part === 'string') {
      if (!text.endsWith(part, end)) return undefined;
      end -= part.length;
      continue;
    }
    const previous = parts[index - 1];
    const textBefore = typeof previous === 'string' ? previous : '';
    // A variable takes at least one character. The first text of a segment can only be at its start.
    const textStart = index > 1 ? text.lastIndexOf(textBefore, end - textBefore.length - 1) : 0;
    const start = textStart + textBefore.length;
    if (textStart < 0 || start >= end) return undefined;
    values.push(text.slice(start, end));
    end = start;
  }
  return values.reverse();
}

function regexpSourceOf(part: Part, index: number, parts: readonly Part[]): string {
  if (typeof part === 'string') return escapeRegexp(part);
  if (part.constraint) {
    // It is checked alone first, so that a stray bracket in it cannot pair with one that is added here.
    translateRegExp(part.constraint);
    return `(?<${GROUP_PREFIX}${index}>${part.constraint})`;
  }
  const previous = parts[index - 1] ?? '';
  if (typeof previous !== 'string' && !previous.constraint) {
    throw invalidPattern('two captures have no text between them');
  }
  // A later variable never holds the text before it. So there are few ways to divide a segment, and matching is quick.
  const guard = index > 1 && typeof previous === 'string' ? `(?!${escapeRegexp(previous)})` : '';
  return `(?<${GROUP_PREFIX}${index}>(?s:${guard}.)+)`;
}

function escapeRegexp(text: string): string {
  return text.replace(/[^\w\u0080-\uffff]/g, '\\$&');
}
