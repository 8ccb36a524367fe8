import { TileworkError } from '../../model/errors.js';
import { Authored, Markup, Mixed, Trusted } from '../../model/markup.js';
import type { Position } from '../../model/position.js';
import { toText } from '../../values/text.js';
import { beforeText, beforeValue, type Ahead } from '../contexts/ahead.js';
import { undecided } from '../contexts/describe.js';
import {
  afterText,
  afterValue,
  dropsLineBreak,
  HTML,
  recipeOf,
  withAhead,
  type Place,
} from '../contexts/output-context.js';
import type { Recipe } from '../contexts/escape-plan.js';
import type { Render } from '../../render/state.js';
import { escaperOf, type Writer } from './data.js';
import { escapeHtml } from './html.js';
import { Landing } from './landing.js';
import { keepingLineBreak } from './line-break.js';
import { encodeWholeQuery, isWholeQuery } from './url.js';

export { escapeHtml };

const writers = new WeakMap<Place, Writer>([[HTML, writeHtml]]);
const landings = new WeakMap<Place, Landing>();

/** Writes a value in HTML text. It is `writerFor(HTML)`. */
export function writeHtml(value: unknown, render?: Render, at?: Partial<Position>): string {
  if (typeof value === 'string') return escapeHtml(value);
  if (typeof value === 'number') return `${value}`;
  return value instanceof Markup ? land(value, HTML, render, at) : escapeHtml(toText(value));
}

/** The function that writes a value at a place: data is escaped, and Markup lands. */
export function writerFor(place: Place): Writer {
  let writer = writers.get(place);
  if (!writer) writers.set(place, (writer = createWriter(place)));
  return writer;
}

function createWriter(place: Place): Writer {
  const recipe = recipeOf(place);
  if (!recipe) throw undecided(place);
  const { checks, encoding, guarded, wrappers, inComment } = recipe;
  const needsOnlyEntities =
    checks.length === 0 && encoding === '' && !guarded && !inComment && wrappers.join() === 'html';
  if (!needsOnlyEntities || dropsLineBreak(place) !== 'never') {
    const escape = keepingLineBreak(dataWriterOf(recipe), place);
    return (value, render, at, before) =>
      value instanceof Markup ? land(value, place, render, at, before) : escape(value, render, at, before);
  }
  return (value, render, at) => {
    if (typeof value === 'string') return escapeHtml(value);
    if (typeof value === 'number') return `${value}`;
    return value instanceof Markup ? land(value, place, render, at) : escapeHtml(toText(value));
  };
}

function dataWriterOf(recipe: Recipe): Writer {
  const escape = escaperOf(recipe);
  const checks = recipe.checks.filter(({ kind }) => kind !== 'query');
  if (checks.length === recipe.checks.length) return escape;
  const escapeWhole = escaperOf({ ...recipe, checks });
  return (value, render, at) =>
    isWholeQuery(value) ? escapeWhole(encodeWholeQuery(String(value)), render, at) : escape(value, render, at);
}

function landingAt(place: Place): Landing {
  let landing = landings.get(place);
  if (!landing) landings.set(place, (landing = new Landing(place)));
  return landing;
}

/** A Mixed whose parts depend on where it lands. */
export interface Adaptive {
  partsAt(place: Place): readonly unknown[];
}

function isAdaptive(markup: Mixed): markup is Mixed & Adaptive {
  return 'partsAt' in markup;
}

/** Markup being written, and how far it has come. */
interface Frame {
  readonly parts: readonly unknown[];
  readonly plan: readonly (string | Place)[];
  index: number;
  /** The position of the next value, as near as it is known. */
  at: Partial<Position> | undefined;
}

function frameOf(markup: Markup, place: Place, at: Frame['at']): Frame {
  const landing = landingAt(place);
  if (markup instanceof Mixed) {
    const parts = isAdaptive(markup) ? markup.partsAt(place) : markup.mixedParts;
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
function land(markup: Markup, place: Place, render: Render | undefined, at: Frame['at'], before = ''): string {
  if (markup instanceof Trusted && markup.trustedText !== '') return markup.trustedText;
  const frames = [frameOf(markup, place, at)];
  let text = '';
  for (let frame = frames[0]; frame; frame = frames.at(-1)) {
    const part = frame.parts[frame.index];
    const step = frame.plan[frame.index++];
    if (step === undefined) frames.pop();
    else if (typeof step === 'string') {
      text += step;
      if (part instanceof Authored) frame.at = part.nextAt ?? frame.at;
    } else if (part instanceof Markup) frames.push(frameOf(part, step, frame.at));
    else text += step === HTML ? writeHtml(part) : writerFor(step)(part, render, frame.at, before + text);
  }
  return text;
}

/**
 * Lands a Mixed ahead of time, with `undefined` for each value. The result has the text to write, and in order the
 * place of each value. It is undefined if landing would fail, which is left to happen if the page gets there.
 */
export function planLanding(place: Place, parts: readonly (Authored | undefined)[]): (string | Place)[] | undefined {
  try {
    return landingAt(place).plan(parts);
  } catch (error) {
    if (error instanceof TileworkError) return undefined;
    throw error;
  }
}

/** The place of each gap between `pieces` of another engine's output. */
export function contextsIn(pieces: readonly string[], start: Place): Place[] {
  const aheads: Ahead[] = [];
  for (let index = pieces.length - 1, ahead = start.ahead; index > 0; index--) {
    aheads.push(beforeText(pieces[index]!, ahead));
    ahead = beforeValue(aheads.at(-1)!);
  }
  let place = start;
  return aheads.reverse().map((ahead, index) => {
    const gap = withAhead(afterText(place, pieces[index]!), ahead);
    place = afterValue(gap);
    return gap;
  });
}
