// Parses with velocityjs, and corrects the result where that differs from Velocity 1.7.

import { TileworkError, type Position } from '../../engine/plugin.js';
import { Literal, type Directive, type Node } from './tree.js';

/** velocityjs, as far as we use it. */
export interface Velocity {
  parse(source: string, blocks: Record<string, boolean>, trims: boolean): Parsed[];
  Helper: { getRefText(node: object): string };
}

type Head = (
  Directive | { readonly type: 'raw'; readonly value: string } | { readonly type: 'comment'; readonly value: string }
) & {
  readonly pos?: { first_line: number; last_line: number; first_column: number; last_column: number };
};

/** A directive with a body is a list of the directive and its body. */
type Parsed = string | Head | [Head, ...Parsed[]];

const TILES_BLOCKS = [
  'addAttribute',
  'addListAttribute',
  'definition',
  'getAsString',
  'insertAttribute',
  'insertDefinition',
  'insertTemplate',
  'putAttribute',
  'putListAttribute',
];
const BLOCKS = Object.fromEntries(TILES_BLOCKS.map((name) => [`tiles_${name}`, true]));

/** velocityjs accepts an `#end` too few or too many. Where raw text after the source ends up in the tree shows either. */
const END_MARK = '\0';
const REST_OF_BLANK_LINE = /^[ \t]*(?:\r\n?|\n)/;
const STOP = /#stop\b|#\{stop\}/;

const BRACED_DIRECTIVE = /#\{(if|elseif|foreach|set|macro|define|parse|include|evaluate|tiles_\w+)\}\(/g;
/** A `#tiles_…` or a `#set` whose argument is a map. */
const DIRECTIVE_WITH_MAP = /#(?:tiles_\w+\(|set\s*\(\s*\$[\w.]+\s*=)\s*\{[^]*?\}\s*\)/g;
/** A string, and the gap after it if a colon follows. */
const STRING_AND_GAP = /("[^"]*"|'[^']*')(?:([ \t]+):)?/g;

/** With `at`, the source is a string in a template, and all of it has that position. */
export function parse(velocity: Velocity, source: string, file: string, at?: Position): Node[] {
  const lines = source.split(/(?<=\n|\r(?!\n))/);
  const positionOf = (pos: Head['pos']): Position =>
    at ?? { file, line: pos?.first_line ?? 1, column: (pos?.first_column ?? 0) + 1 };

  function sourceOf(head: Head): string {
    if (!head.pos || (head.type !== 'references' && head.type !== 'macro_call')) return '';
    const { first_line, last_line, first_column, last_column } = head.pos;
    const before = lines.slice(first_line - 1, last_line - 1).join('');
    const text = (before + (lines[last_line - 1] ?? '').slice(0, last_column)).slice(first_column);
    return /^[$#]/.test(text) && text.includes(head.id) ? text : velocity.Helper.getRefText(head);
  }

  /** Velocity 1.7 drops the rest of a line after a directive, and a blank between a directive and a `#set`. */
  function nodesOfText(written: string, followsDirective: boolean, next?: Head): Node[] {
    const text = followsDirective ? written.replace(REST_OF_BLANK_LINE, '') : written;
    if (next?.type === 'set' && /^[ \t]*$/.test(text)) return [];
    // velocityjs takes a `#stop` for text.
    const [kept, afterStop] = text.split(STOP);
    const nodes: Node[] = kept ? [new Literal(kept)] : [];
    if (afterStop !== undefined) nodes.push({ type: 'stop', at: positionOf(undefined), text: '', body: [] });
    return nodes;
  }

  function nodesOf(parsed: readonly Parsed[], isBody: boolean): Node[] {
    const nodes: Node[] = [];
    let followsDirective = isBody;
    let text = '';
    for (const item of parsed) {
      if (typeof item === 'string') {
        text += item;
        continue;
      }
      const [head, ...body] = Array.isArray(item) ? item : [item];
      if (isEndMark(body.at(-1)))
        throw syntaxError(`#${head.type.replace('macro_body', '@')} has no #end`, positionOf(head.pos));
      nodes.push(...nodesOfText(text, followsDirective, head));
      text = '';
      if (head.type === 'raw') nodes.push(new Literal(head.value));
      else if (head.type !== 'comment')
        nodes.push({ ...head, at: positionOf(head.pos), text: sourceOf(head), body: nodesOf(body, true) });
      followsDirective = dropsRestOfLine(head);
    }
    return nodes.concat(nodesOfText(text, followsDirective));
  }

  const parsed = velocity.parse(`${readable(source)}\n#[[${END_MARK}]]#`, BLOCKS, false);
  if (!parsed.some((item) => isEndMark(Array.isArray(item) ? item.at(-1) : item)))
    throw syntaxError('an #end closes nothing', at ?? { file });
  return nodesOf(beforeEndMark(parsed), false);
}

function syntaxError(reason: string, at: Partial<Position>): TileworkError {
  return new TileworkError('TEMPLATE_SYNTAX', `Velocity: ${reason}`, { at });
}

function dropsRestOfLine(head: Head): boolean {
  if (head.type === 'comment') return String(head.value).startsWith('##');
  return head.type !== 'raw' && head.type !== 'references';
}

function isEndMark(item: Parsed | undefined): boolean {
  return typeof item === 'object' && 'value' in item && item.value === END_MARK;
}

/** Drops the mark, and the line break that was added before it. */
function beforeEndMark(parsed: readonly Parsed[]): readonly Parsed[] {
  const end = parsed.findIndex(isEndMark);
  if (end < 0) return parsed;
  const last = parsed[end - 1];
  return typeof last === 'string' ? [...parsed.slice(0, end - 1), last.slice(0, -1)] : parsed.slice(0, end);
}

/** velocityjs cannot read `#{if}(…)` or `{"name" : …}`. What replaces them is as long, so no position changes. */
function readable(source: string): string {
  const moveGap = (found: string, key: string, gap?: string): string => (gap ? `${key}:${gap}` : found);
  return source
    .replace(BRACED_DIRECTIVE, '#$1(  ')
    .replace(DIRECTIVE_WITH_MAP, (directive) => directive.replace(STRING_AND_GAP, moveGap));
}
