import { advance } from '../parser/advance.js';
import type { Ahead } from '../plans/lookahead.js';
import { commonPlan } from '../plans/common-plan.js';
import type { EscapePlan } from './escape-plan.js';
import { keyOf, LOST, revive, TEXT, type ParserState } from './parser-state.js';
import { planAt } from '../plans/plan-at.js';

/** Where output lands: every context that the page can be in at one point. Equal places are the same object. */
export interface OutputContext {
  readonly key: string;
  readonly states: readonly ParserState[];
  readonly ahead: Ahead;
}

const MAX_CONTEXTS = 128;

/** Templates come nowhere near this, but the output of another engine is read too, and a request can shape that. */
const MAX_PLACES = 20_000;

const contexts = new Map<string, OutputContext>();

function contextOf(possible: readonly ParserState[], ahead: Ahead = ''): OutputContext {
  const byKey = new Map(possible.map((parser) => [keyOf(parser), parser]));
  if (byKey.size > MAX_CONTEXTS || (byKey.size > 1 && byKey.has(keyOf(LOST)))) return contextOf([LOST]);
  const keys = [...byKey.keys()].sort();
  const key = `${ahead}[${keys.join()}]`;
  let context = contexts.get(key);
  if (context) return context;
  if (contexts.size >= MAX_PLACES) {
    contexts.clear();
    for (const kept of [HTML, XML, PLAIN, UNREACHED]) contexts.set(kept.key, kept);
  }
  contexts.set(key, (context = { key, states: keys.map((each) => byKey.get(each)!), ahead }));
  return context;
}

export const HTML: OutputContext = contextOf([TEXT]);
export const XML: OutputContext = contextOf([{ ...TEXT, xml: true }]);
/** Nothing is escaped here. */
export const PLAIN: OutputContext = contextOf([{ ...TEXT, state: 'plain' }]);
/** After a jump: no context at all. */
export const UNREACHED: OutputContext = contextOf([]);

export function contextFromKey(key: string): OutputContext {
  const start = key.indexOf('[');
  const states = (): ParserState[] => (JSON.parse(key.slice(start)) as Partial<ParserState>[]).map(revive);
  return contexts.get(key) ?? contextOf(states(), key.slice(0, start) as Ahead);
}

/** The place where a template starts. The extension may come before an engine's, as in `mail.txt.ftl`. */
export function rootContextOf(path: string): OutputContext {
  const name = path.toLowerCase().replace(/\.(?:ftl|vm|jsp)$/, '');
  if (/\.(?:txt|text)$/.test(name)) return PLAIN;
  return /\.(?:xml|rss|atom|rdf|xsl|xslt|xsd|wsdl|kml|gpx|opml|ftlx)$/.test(name) ? XML : HTML;
}

export function join(one: OutputContext, other: OutputContext): OutputContext {
  if (one === other || other === UNREACHED) return one;
  return one === UNREACHED ? other : contextOf([...one.states, ...other.states]);
}

export function afterText(context: OutputContext, text: string): OutputContext {
  if (context === HTML && !text.includes('<')) return context;
  return contextOf(context.states.map((parser) => advance(parser, text)));
}

export function afterValue(context: OutputContext): OutputContext {
  if (context === HTML) return context;
  return contextOf(
    context.states.flatMap(
      (parser) => planAt(parser, context.ahead)?.samples.map((sample) => advance(parser, sample)) ?? LOST,
    ),
  );
}

/** The place of a value that has `ahead` after it. That is kept only where it can matter. */
export function withAhead(context: OutputContext, exact: Ahead): OutputContext {
  const ahead = exact === ' 1' && !context.states.every(isInSrcset) ? ' ' : exact;
  const kept = context.states.some((parser) => heeds(parser, ahead)) ? ahead : '';
  return kept === context.ahead ? context : contextOf(context.states, kept);
}

function isInSrcset({ language, quote }: ParserState): boolean {
  return language === 'srcset' && quote !== '';
}

function heeds(parser: ParserState, ahead: Ahead): boolean {
  const { state, tail, language, quote, inner } = parser;
  if (inner && heeds(inner, ahead)) return true;
  if (state === 'raw') return ahead === ':' && language === 'style';
  if (language === 'srcset' || language === 'options' || language === 'settings') return true;
  if (state === 'value') return ahead === ':' ? language !== '' : ahead === (quote || ' ') && language !== '';
  return state === 'text' ? tail !== '' : /^tag|Name$|Value$/.test(state);
}

/** Whether the parser drops a line break at a place: in each of its contexts, in some, or in none. */
export function dropsLineBreak({ states }: OutputContext): 'always' | 'sometimes' | 'never' {
  const drops = (parser: ParserState | null): boolean =>
    parser !== null && (parser.dropsLineBreak || drops(parser.inner));
  if (!states.some(drops)) return 'never';
  return states.every(drops) ? 'always' : 'sometimes';
}

/** Whether a value there is the name of a tag or an attribute, or a part of one. */
export function isInName(context: OutputContext): boolean {
  if (context.states.every(({ state, tail }) => state === 'raw' && tail === '</')) return true;
  return planOf(context)?.checks.some((check) => 'begun' in check) ?? false;
}

/** How to write at a place, or undefined if its contexts have no safe way in common. */
export function planOf({ states: states, ahead }: OutputContext): EscapePlan | undefined {
  const plans = states.map((parser) => planAt(parser, ahead));
  return plans.reduce((one, other) => one && other && commonPlan(one, other), plans[0]);
}

/** Templates are compiled for these contexts alone. */
export function isRootContext(context: OutputContext | undefined): boolean {
  return context === HTML || context === PLAIN || context === XML;
}

export function isOutputContext(value: unknown): value is OutputContext {
  return typeof value === 'object' && value !== null && 'key' in value && 'states' in value && 'ahead' in value;
}
