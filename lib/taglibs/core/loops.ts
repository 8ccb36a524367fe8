import {
  failExpression,
  type Code,
  type CodeBuilder,
  type CompiledTag,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import { toNumber } from '../../java/expressions/coercions.js';
import { tokensOf } from '../../java/tags/cut.js';
import { itemsOf } from '../../java/tags/items.js';

const BOUNDS = ['begin', 'end', 'step'];

export const forEach: CompiledTag = {
  optional: ['items', 'var', 'varStatus', 'begin', 'end', 'step'],
  compile(tag, code) {
    if (!tag.has('items') && !(tag.has('begin') && tag.has('end'))) tag.fail('needs "items", or "begin" and "end"');
    return loop(tag, code, tag.has('items') ? code.call(itemsOf, tag.value('items')) : undefined);
  },
};

export const forTokens: CompiledTag = {
  required: ['items', 'delims'],
  optional: ['var', 'varStatus', 'begin', 'end', 'step'],
  compile: (tag, code) => loop(tag, code, code.call(tokensOf, tag.value('items'), tag.data('delims'))),
};

function loop(tag: TagUse, code: CodeBuilder, items: Value | undefined): Code[] {
  const item = tag.literal('var') ?? code.temporary();
  const status = tag.literal('varStatus');
  const bounds = BOUNDS.map((name) => (tag.has(name) ? code.call(toNumber, tag.data(name)) : undefined));
  const visited = items && !bounds.some(Boolean) ? items : code.call(rangeOf, items, ...bounds);
  // As in JSP, the loop's variables are removed after it, even where they hid others.
  const remove = (name: string): Code => code.set(name, code.constant(undefined));
  if (status === undefined) return [code.each(visited, { item }, tag.body()), remove(item)];

  const list = code.variable(tag.variable);
  const index = code.temporary();
  const body = [code.set(status, code.call(statusOf, list, code.variable(index))), ...tag.body()];
  return [code.set(tag.variable, visited), code.each(list, { item, index }, body), remove(item), remove(status)];
}

/** Some of a list's items, or else the numbers themselves, without making an array of them. */
class Range {
  readonly length: number;

  constructor(
    private readonly items: readonly unknown[] | undefined,
    readonly begin: number | undefined,
    readonly end: number | undefined,
    readonly step: number | undefined,
  ) {
    const last = Math.min(end ?? Infinity, (items?.length ?? Infinity) - 1);
    this.length = Math.max(0, Math.floor((last - (begin ?? 0)) / (step ?? 1)) + 1);
  }

  indexAt(round: number): number {
    return (this.begin ?? 0) + round * (this.step ?? 1);
  }

  at(round: number): unknown {
    return this.items ? this.items[this.indexAt(round)] : this.indexAt(round);
  }
}

export function rangeOf(items: readonly unknown[] | undefined, ...bounds: (number | bigint | undefined)[]): Range {
  const [begin, end, step] = bounds.map((bound) => (bound === undefined ? bound : Math.trunc(Number(bound))));
  const isEndless = !items && !Number.isFinite(end);
  if ((begin ?? 0) < 0 || (step ?? 1) < 1 || isEndless)
    failExpression(`A loop cannot run from ${begin ?? 0} to ${end ?? 'the end'} in steps of ${step ?? 1}`);
  return new Range(items, begin, end, step);
}

/** The value of `varStatus`. */
export function statusOf(items: readonly unknown[] | Range, round: number): object {
  const range = items instanceof Range ? items : undefined;
  return {
    current: items.at(round),
    index: range?.indexAt(round) ?? round,
    count: round + 1,
    first: round === 0,
    last: round === items.length - 1,
    begin: range?.begin,
    end: range?.end,
    step: range?.step,
  };
}
