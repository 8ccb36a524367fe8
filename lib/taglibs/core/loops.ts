import {
  AttributeValue,
  Markup,
  TileworkError,
  toText,
  unwrap,
  type Code,
  type CodeBuilder,
  type CompiledTag,
  type TagUse,
  type Value,
} from '../../engine/plugin.js';
import { toItems, toNumber } from '../../java/expressions/coercions.js';
import { tokensOf } from '../../java/tags/cut.js';

const LOOP = ['var', 'varStatus', 'begin', 'end', 'step'];

export const forEach: CompiledTag = {
  optional: ['items', ...LOOP],
  compile(tag, code) {
    if (!tag.has('items') && !(tag.has('begin') && tag.has('end'))) tag.fail('needs "items", or "begin" and "end"');
    return loop(tag, code, tag.has('items') ? code.call(itemsOf, tag.value('items')) : undefined);
  },
};

export const forTokens: CompiledTag = {
  required: ['items', 'delims'],
  optional: LOOP,
  compile: (tag, code) => loop(tag, code, code.call(tokensOf, tag.value('items'), tag.data('delims'))),
};

function loop(tag: TagUse, code: CodeBuilder, items: Value | undefined): Code[] {
  const [item = code.temporary(), status] = [tag.literal('var'), tag.literal('varStatus')];
  const bounds = ['begin', 'end', 'step'].map((name) =>
    tag.has(name) ? code.call(toNumber, tag.data(name)) : undefined,
  );
  const all = bounds.some(Boolean) ? code.call(rangeOf, items, ...bounds) : items!;
  // As in JSP, the loop's variables are removed after it, even where they hid others.
  const removed = [item, status].flatMap((name) =>
    name === undefined ? [] : [code.set(name, code.constant(undefined))],
  );
  if (status === undefined) return [code.each(all, { item }, tag.body()), ...removed];
  const [list, index] = [code.variable(tag.variable), code.temporary()];
  const body = [code.set(status, code.call(statusOf, list, code.variable(index))), ...tag.body()];
  return [code.set(tag.variable, all), code.each(list, { item, index }, body), ...removed];
}

export function itemsOf(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  if (value == null) return [];
  if (value instanceof AttributeValue) return itemsOf(value.value);
  if (typeof value === 'string' || value instanceof Markup) return tokensOf(value, ',');
  const items = toItems(unwrap(value));
  if (items) return items;
  throw new TileworkError('EXPRESSION_FAILED', `Cannot loop over ${toText(value).slice(0, 60)}`);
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
  if (begin! < 0 || step! < 1 || (!items && !Number.isFinite(end))) {
    throw new TileworkError(
      'EXPRESSION_FAILED',
      `A loop cannot run from ${begin ?? 0} to ${end ?? 'the end'} in steps of ${step ?? 1}`,
    );
  }
  return new Range(items, begin, end, step);
}

export function statusOf(items: readonly unknown[] | Range, round: number): object {
  const range = items instanceof Range ? items : undefined;
  const [first, last] = [round === 0, round === items.length - 1];
  const { begin, end, step } = range ?? {};
  return {
    current: items.at(round),
    index: range?.indexAt(round) ?? round,
    count: round + 1,
    first,
    last,
    begin,
    end,
    step,
  };
}
