import { advance } from './advance.js';
import type { Ahead } from './ahead.js';
import { commonRecipe } from './common-plan.js';
import { keyOf, LOST, revive, TEXT, type Context } from './parser-state.js';
import { recipeAt } from './plan-at.js';
import type { Recipe } from './escape-plan.js';

/** Where output lands: every context that the page can be in at one point. Equal places are the same object. */
export interface Place {
  readonly key: string;
  readonly contexts: readonly Context[];
  readonly ahead: Ahead;
}

const MAX_CONTEXTS = 128;

/** Templates come nowhere near this, but the output of another engine is read too, and a request can shape that. */
const MAX_PLACES = 20_000;

const places = new Map<string, Place>();

function placeOf(possible: readonly Context[], ahead: Ahead = ''): Place {
  const byKey = new Map(possible.map((context) => [keyOf(context), context]));
  if (byKey.size > MAX_CONTEXTS || (byKey.size > 1 && byKey.has(keyOf(LOST)))) return placeOf([LOST]);
  const keys = [...byKey.keys()].sort();
  const key = `${ahead}[${keys.join()}]`;
  let place = places.get(key);
  if (place) return place;
  if (places.size >= MAX_PLACES) {
    places.clear();
    for (const kept of [HTML, XML, PLAIN, UNREACHED]) places.set(kept.key, kept);
  }
  places.set(key, (place = { key, contexts: keys.map((each) => byKey.get(each)!), ahead }));
  return place;
}

export const HTML: Place = placeOf([TEXT]);
export const XML: Place = placeOf([{ ...TEXT, xml: true }]);
/** Nothing is escaped here. */
export const PLAIN: Place = placeOf([{ ...TEXT, state: 'plain' }]);
/** After a jump: no context at all. */
export const UNREACHED: Place = placeOf([]);

export function placeFromKey(key: string): Place {
  const start = key.indexOf('[');
  const contexts = (): Context[] => (JSON.parse(key.slice(start)) as Partial<Context>[]).map(revive);
  return places.get(key) ?? placeOf(contexts(), key.slice(0, start) as Ahead);
}

/** The place where a template starts. The extension may come before an engine's, as in `mail.txt.ftl`. */
export function rootPlaceOf(path: string): Place {
  const name = path.toLowerCase().replace(/\.(?:ftl|vm|jsp)$/, '');
  if (/\.(?:txt|text)$/.test(name)) return PLAIN;
  return /\.(?:xml|rss|atom|rdf|xsl|xslt|xsd|wsdl|kml|gpx|opml|ftlx)$/.test(name) ? XML : HTML;
}

export function join(one: Place, other: Place): Place {
  if (one === other || other === UNREACHED) return one;
  return one === UNREACHED ? other : placeOf([...one.contexts, ...other.contexts]);
}

export function afterText(place: Place, text: string): Place {
  if (place === HTML && !text.includes('<')) return place;
  return placeOf(place.contexts.map((context) => advance(context, text)));
}

export function afterValue(place: Place): Place {
  if (place === HTML) return place;
  return placeOf(
    place.contexts.flatMap(
      (context) => recipeAt(context, place.ahead)?.samples.map((sample) => advance(context, sample)) ?? LOST,
    ),
  );
}

/** The place of a value that has `ahead` after it. That is kept only where it can matter. */
export function withAhead(place: Place, exact: Ahead): Place {
  const ahead = exact === ' 1' && !place.contexts.every(isInSrcset) ? ' ' : exact;
  const kept = place.contexts.some((context) => heeds(context, ahead)) ? ahead : '';
  return kept === place.ahead ? place : placeOf(place.contexts, kept);
}

function isInSrcset({ language, quote }: Context): boolean {
  return language === 'srcset' && quote !== '';
}

function heeds(context: Context, ahead: Ahead): boolean {
  const { state, tail, language, quote, inner } = context;
  if (inner && heeds(inner, ahead)) return true;
  if (state === 'raw') return ahead === ':' && language === 'style';
  if (language === 'srcset' || language === 'options' || language === 'settings') return true;
  if (state === 'value') return ahead === ':' ? language !== '' : ahead === (quote || ' ') && language !== '';
  return state === 'text' ? tail !== '' : /^tag|Name$|Value$/.test(state);
}

/** Whether the parser drops a line break at a place: in each of its contexts, in some, or in none. */
export function dropsLineBreak({ contexts }: Place): 'always' | 'sometimes' | 'never' {
  const drops = (context: Context | null): boolean =>
    context !== null && (context.dropsLineBreak || drops(context.inner));
  if (!contexts.some(drops)) return 'never';
  return contexts.every(drops) ? 'always' : 'sometimes';
}

/** Whether a value there is the name of a tag or an attribute, or a part of one. */
export function isInName(place: Place): boolean {
  if (place.contexts.every(({ state, tail }) => state === 'raw' && tail === '</')) return true;
  return recipeOf(place)?.checks.some((check) => 'begun' in check) ?? false;
}

/** How to write at a place, or undefined if its contexts have no safe way in common. */
export function recipeOf({ contexts, ahead }: Place): Recipe | undefined {
  const recipes = contexts.map((context) => recipeAt(context, ahead));
  return recipes.reduce((one, other) => one && other && commonRecipe(one, other), recipes[0]);
}
