import { Authored, TileworkError, type Position } from '../../engine/plugin.js';

export interface Velocity {
  parse(source: string, blocks: Record<string, boolean>, trims: boolean): Parsed[];
  Helper: { getRefText(node: object): string };
}

/** An expression, as velocityjs parses it. */
export interface Term {
  readonly type: string;
  readonly id?: unknown;
  readonly value?: unknown;
  /** It is false for `()`. */
  readonly args?: readonly Term[] | false;
  readonly path?: readonly Term[];
  readonly operator?: string;
  readonly expression?: readonly Term[];
  readonly isEval?: boolean;
  readonly isRange?: boolean;
  readonly leader?: string;
}

interface Directive extends Term {
  readonly condition?: Term;
  readonly equal?: readonly [Term, Term];
  readonly from?: Term;
  readonly to?: string;
  readonly pos?: { first_line: number; last_line: number; first_column: number; last_column: number };
}

type Parsed = string | Directive | Parsed[];

export interface Statement extends Directive {
  readonly at: Position;
  /** As it was written, which is what Velocity prints for a name that it does not know. */
  readonly text: string;
  readonly body: readonly Node[];
}

/** Text that the template's author wrote. */
export class Literal extends Authored {}

export type Node = Literal | Statement;

const BLOCKS = Object.fromEntries(
  [
    ...['addAttribute', 'addListAttribute', 'definition', 'getAsString', 'insertAttribute', 'insertDefinition'],
    ...['insertTemplate', 'putAttribute', 'putListAttribute'],
  ].map((name) => [`tiles_${name}`, true]),
);

/** velocityjs accepts an `#end` too few or too many. Where this ends up in the tree shows either. */
const LAST = '#[[\0]]#';
const LINE_END = /^[ \t]*(?:\r\n?|\n)/;
const BRACED = /#\{(if|elseif|foreach|set|macro|define|parse|include|evaluate|tiles_\w+)\}\(/g;
const STOP = /#stop\b|#\{stop\}/;

/** With `at`, the source is a string in a template, and all of it is said to be there. */
export function parse(velocity: Velocity, source: string, file: string, at?: Position): Node[] {
  const lines = source.split(/(?<=\n|\r(?!\n))/);
  const placeOf = ({ pos }: Directive): Position =>
    at ?? { file, line: pos?.first_line ?? 1, column: (pos?.first_column ?? 0) + 1 };
  const fail = (reason: string, where: Partial<Position>): never => {
    throw new TileworkError('TEMPLATE_SYNTAX', `Velocity: ${reason}`, { at: where });
  };

  function textOf(node: Directive): string {
    if (!node.pos || !/^(references|macro_call)$/.test(node.type)) return '';
    const { first_line, last_line, first_column, last_column } = node.pos;
    const before = lines.slice(first_line - 1, last_line - 1).join('');
    const text = (before + (lines[last_line - 1] ?? '').slice(0, last_column)).slice(first_column);
    return /^[$#]/.test(text) && text.includes(String(node.id)) ? text : velocity.Helper.getRefText(node);
  }

  /** Velocity 1.7 drops the rest of a line after a directive, and a blank between a directive and a `#set`. */
  function convert(parsed: readonly Parsed[], afterDirective: boolean): Node[] {
    const nodes: Node[] = [];
    let text = '';
    const endText = (next?: Directive): void => {
      if (afterDirective) text = text.replace(LINE_END, '');
      if (next?.type === 'set' && /^[ \t]*$/.test(text)) text = '';
      const [kept = '', ...stopped] = text.split(STOP);
      if (kept) nodes.push(new Literal(kept));
      if (stopped.length > 0) nodes.push({ type: 'stop', at: placeOf({ type: '' }), text: '', body: [] });
      text = '';
    };
    for (const item of parsed) {
      if (typeof item === 'string') {
        text += item;
        continue;
      }
      const [head, ...body] = (Array.isArray(item) ? item : [item]) as [Directive, ...Parsed[]];
      if (isLast(body.at(-1))) fail(`#${head.type.replace('macro_body', '@')} has no #end`, placeOf(head));
      endText(head);
      if (head.type === 'raw') nodes.push(new Literal(head.value as string));
      else if (head.type !== 'comment')
        nodes.push({ ...head, at: placeOf(head), text: textOf(head), body: convert(body, true) });
      afterDirective =
        head.type === 'comment' ? String(head.value).startsWith('##') : !/^(raw|references)$/.test(head.type);
    }
    endText();
    return nodes;
  }

  const parsed = velocity.parse(`${readable(source)}\n${LAST}`, BLOCKS, false);
  if (!parsed.some((item) => isLast(Array.isArray(item) ? item.at(-1) : item)))
    fail('an #end closes nothing', at ?? { file });
  const end = parsed.findIndex(isLast);
  if (end > 0 && typeof parsed[end - 1] === 'string') parsed[end - 1] = (parsed[end - 1] as string).slice(0, -1);
  return convert(end < 0 ? parsed : parsed.slice(0, end), false);
}

function isLast(item: Parsed | undefined): boolean {
  return (item as Directive | undefined)?.value === '\0';
}

/** velocityjs cannot read `#{if}(…)` or `{"name" : …}`. What replaces them is as long, so no position changes. */
function readable(source: string): string {
  return source
    .replace(BRACED, '#$1(  ')
    .replace(/#(?:tiles_\w+\(|set\s*\(\s*\$[\w.]+\s*=)\s*\{[^]*?\}\s*\)/g, (call) =>
      call.replace(/("[^"]*"|'[^']*')(?:([ \t]+):)?/g, (all, key: string, gap?: string) =>
        gap ? `${key}:${gap}` : all,
      ),
    );
}
