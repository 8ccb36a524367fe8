import { TileworkError } from '../../core/errors.js';
import { Authored, Markup, Mixed, Trusted } from '../../core/markup.js';
import { toText } from '../../core/text.js';
import { beforeText, beforeValue, type Ahead } from '../../templates/contexts/ahead.js';
import { undecided } from '../../templates/contexts/describe.js';
import { afterText, afterValue, HTML, recipeOf, withAhead, type Place } from '../../templates/contexts/place.js';
import { escaperOf } from './data.js';
import { escapeHtml } from './html.js';
import { Landing } from './landing.js';
import { encodeWholeQuery, isWholeQuery } from './url.js';

export { escapeHtml };

export type Writer = (value: unknown) => string;

const writers = new WeakMap<Place, Writer>([[HTML, writeHtml]]);
const landings = new WeakMap<Place, Landing>();

/** Writes a value in HTML text. It is `writerFor(HTML)`. */
export function writeHtml(value: unknown): string {
  if (typeof value === 'string') return escapeHtml(value);
  if (typeof value === 'number') return `${value}`;
  return value instanceof Markup ? land(value, HTML) : escapeHtml(toText(value));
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
  const { checks, encoding, guarded, wrappers } = recipe;
  if (checks.length > 0 || encoding !== '' || guarded || wrappers.join() !== 'html') {
    const escape = escaperOf(recipe);
    if (!checks.some(({ kind }) => kind === 'query'))
      return (value) => (value instanceof Markup ? land(value, place) : escape(value));
    const escapeWhole = escaperOf({ ...recipe, checks: checks.filter(({ kind }) => kind !== 'query') });
    return (value) => {
      if (isWholeQuery(value)) return escapeWhole(encodeWholeQuery(String(value)));
      return value instanceof Markup ? land(value, place) : escape(value);
    };
  }
  return (value) => {
    if (typeof value === 'string') return escapeHtml(value);
    if (typeof value === 'number') return `${value}`;
    return value instanceof Markup ? land(value, place) : escapeHtml(toText(value));
  };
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
}

function frameOf(markup: Markup, place: Place): Frame {
  const landing = landingAt(place);
  if (markup instanceof Mixed) {
    const parts = isAdaptive(markup) ? markup.partsAt(place) : markup.mixedParts;
    return { parts, plan: landing.plan(parts), index: 0 };
  }
  if (markup instanceof Authored) return { parts: [], plan: landing.plan([markup]), index: 0 };
  const text = markup.toString();
  // Even for raw text, an unquoted attribute must not be left without a value.
  if (markup instanceof Trusted) return { parts: [], plan: text === '' ? landing.plan([]) : [text], index: 0 };
  return { parts: [text], plan: landing.plan([text]), index: 0 };
}

/**
 * Markup that is a part of a Mixed lands on its own, confined to where it then is. A variable that a loop appends
 * to nests as deep as the loop is long, so this does not recurse.
 */
function land(markup: Markup, place: Place): string {
  if (markup instanceof Trusted && markup.trustedText !== '') return markup.trustedText;
  const frames = [frameOf(markup, place)];
  let text = '';
  for (let frame = frames[0]; frame; frame = frames.at(-1)) {
    const part = frame.parts[frame.index];
    const step = frame.plan[frame.index++];
    if (step === undefined) frames.pop();
    else if (typeof step === 'string') text += step;
    else if (part instanceof Markup) frames.push(frameOf(part, step));
    else text += step === HTML ? writeHtml(part) : writerFor(step)(part);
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
