import { TileworkError } from '../../model/errors.js';
import { Authored, Markup, Mixed, Trusted } from '../../model/markup.js';
import type { Position } from '../../model/position.js';
import type { RenderState } from '../../render/state.js';
import { toText } from '../../values/text.js';
import { beforeText, beforeValue, type Ahead } from '../plans/lookahead.js';
import { undecided } from '../contexts/describe.js';
import type { EscapePlan } from '../contexts/escape-plan.js';
import {
  afterText,
  afterValue,
  dropsLineBreak,
  HTML,
  planOf,
  withAhead,
  type OutputContext,
} from '../contexts/output-context.js';
import { escaperOf, type Writer } from './data.js';
import { escapeHtml } from './html.js';
import { Landing } from './segments.js';
import { keepingLineBreak } from './line-break.js';
import { encodeWholeQuery, isWholeQuery } from './url.js';

export { escapeHtml };

const writers = new WeakMap<OutputContext, Writer>([[HTML, writeHtml]]);
const landings = new WeakMap<OutputContext, Landing>();

/** Writes a value in HTML text. It is `writerFor(HTML)`. */
export function writeHtml(value: unknown, render?: RenderState, at?: Partial<Position>): string {
  if (typeof value === 'string') return escapeHtml(value);
  if (typeof value === 'number') return `${value}`;
  return value instanceof Markup ? writeMarkup(value, HTML, render, at) : escapeHtml(toText(value));
}

/** The function that writes a value at a place: data is escaped, and Markup lands. */
export function writerFor(context: OutputContext): Writer {
  let writer = writers.get(context);
  if (!writer) writers.set(context, (writer = createWriter(context)));
  return writer;
}

function createWriter(context: OutputContext): Writer {
  const plan = planOf(context);
  if (!plan) throw undecided(context);
  const { checks, encoding, guarded, wrappers, inComment } = plan;
  const needsOnlyEntities =
    checks.length === 0 && encoding === '' && !guarded && !inComment && wrappers.join() === 'html';
  if (!needsOnlyEntities || dropsLineBreak(context) !== 'never') {
    const escape = keepingLineBreak(dataWriterOf(plan), context);
    return (value, render, at, before) =>
      value instanceof Markup ? writeMarkup(value, context, render, at, before) : escape(value, render, at, before);
  }
  return (value, render, at) => {
    if (typeof value === 'string') return escapeHtml(value);
    if (typeof value === 'number') return `${value}`;
    return value instanceof Markup ? writeMarkup(value, context, render, at) : escapeHtml(toText(value));
  };
}

function dataWriterOf(plan: EscapePlan): Writer {
  const escape = escaperOf(plan);
  const checks = plan.checks.filter(({ kind }) => kind !== 'query');
  if (checks.length === plan.checks.length) return escape;
  const escapeWhole = escaperOf({ ...plan, checks });
  return (value, render, at) =>
    isWholeQuery(value) ? escapeWhole(encodeWholeQuery(String(value)), render, at) : escape(value, render, at);
}

function landingAt(context: OutputContext): Landing {
  let landing = landings.get(context);
  if (!landing) landings.set(context, (landing = new Landing(context)));
  return landing;
}

/** A Mixed whose parts depend on where it lands. */
export interface Adaptive {
  partsAt(context: OutputContext): readonly unknown[];
}

function isAdaptive(markup: Mixed): markup is Mixed & Adaptive {
  return 'partsAt' in markup;
}

/** Markup being written, and how far it has come. */
interface OpenMarkup {
  readonly parts: readonly unknown[];
  readonly plan: readonly (string | OutputContext)[];
  index: number;
  /** The position of the next value, as near as it is known. */
  at: Partial<Position> | undefined;
}

function openMarkup(markup: Markup, context: OutputContext, at: OpenMarkup['at']): OpenMarkup {
  const landing = landingAt(context);
  if (markup instanceof Mixed) {
    const parts = isAdaptive(markup) ? markup.partsAt(context) : markup.mixedParts;
    return { parts, plan: landing.plan(parts), index: 0, at };
  }
  if (markup instanceof Authored) return { parts: [], plan: landing.plan([markup]), index: 0, at };
  const text = markup.toString();
  // Even for raw text, an unquoted attribute must not be left without a value.
  if (markup instanceof Trusted) return { parts: [], plan: text === '' ? landing.plan([]) : [text], index: 0, at };
  return { parts: [text], plan: landing.plan([text]), index: 0, at };
}

/**
 * Markup that is a part of a Mixed lands on its own, confined to where it then is. A variable that a loop appends
 * to nests as deep as the loop is long, so this does not recurse.
 */
function writeMarkup(
  markup: Markup,
  context: OutputContext,
  render: RenderState | undefined,
  at: OpenMarkup['at'],
  before = '',
): string {
  if (markup instanceof Trusted && markup.trustedText !== '') return markup.trustedText;
  const stack = [openMarkup(markup, context, at)];
  let text = '';
  for (let open = stack[0]; open; open = stack.at(-1)) {
    const part = open.parts[open.index];
    const step = open.plan[open.index++];
    if (step === undefined) stack.pop();
    else if (typeof step === 'string') {
      text += step;
      if (part instanceof Authored) open.at = part.nextAt ?? open.at;
    } else if (part instanceof Markup) stack.push(openMarkup(part, step, open.at));
    else text += step === HTML ? writeHtml(part) : writerFor(step)(part, render, open.at, before + text);
  }
  return text;
}

/**
 * Lands a Mixed ahead of time, with `undefined` for each value. The result has the text to write, and in order the
 * place of each value. It is undefined if landing would fail, which is left to happen if the page gets there.
 */
export function planMarkup(
  context: OutputContext,
  parts: readonly (Authored | undefined)[],
): (string | OutputContext)[] | undefined {
  try {
    return landingAt(context).plan(parts);
  } catch (error) {
    if (error instanceof TileworkError) return undefined;
    throw error;
  }
}

/** The place of each gap between `pieces` of another engine's output. */
export function contextsIn(pieces: readonly string[], start: OutputContext): OutputContext[] {
  const aheads: Ahead[] = [];
  for (let index = pieces.length - 1, ahead = start.ahead; index > 0; index--) {
    aheads.push(beforeText(pieces[index]!, ahead));
    ahead = beforeValue(aheads.at(-1)!);
  }
  let context = start;
  return aheads.reverse().map((ahead, index) => {
    const gap = withAhead(afterText(context, pieces[index]!), ahead);
    context = afterValue(gap);
    return gap;
  });
}
