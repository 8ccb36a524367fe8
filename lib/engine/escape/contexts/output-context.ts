// Escaping depends on where a value is written. Its four folders each build on those before:
//
//   parser/     reads the author's text as a browser would, and gives a ParserState
//   plans/      says how to write in such a state: an EscapePlan
//   contexts/   the OutputContext, which is all the states that are possible at one point, as after a branch
//   writers/    makes from an output context's plan the function that writes a value there
//
// compile/assign-contexts.ts gives each value of a template its output context when the template is compiled. Markup
// that is put together at run time gets its contexts when it is written, from writers/segments.ts.

import { advance } from '../parser/advance.js';
import { enter, fromKeyFields, keyOf, LOST, TEXT, type ParserState } from '../parser/parser-state.js';
import { commonPlan } from '../plans/common-plan.js';
import { isNameCheck, type EscapePlan } from '../plans/escape-plan.js';
import { lookaheadBeforeText, lookaheadBeforeValue, type Lookahead } from '../plans/lookahead.js';
import { planAt } from '../plans/plan-at.js';

/** Where output is written. Equal contexts are the same object, so they can be compared and used as keys. */
export interface OutputContext {
  /** The lookahead, and then the states as JSON. It is stored in cache entries and in bundles. */
  readonly key: string;
  /** Every state that the parser can be in here. */
  readonly states: readonly ParserState[];
  readonly lookahead: Lookahead;
}

/** A context that would have more states has only LOST. */
const MAX_STATES = 128;

/** Templates come nowhere near this, but the output of another engine is read too, and a request can shape that. */
const MAX_KNOWN_CONTEXTS = 20_000;

const knownContexts = new Map<string, OutputContext>();

function contextOf(possible: readonly ParserState[], lookahead: Lookahead = ''): OutputContext {
  const byKey = new Map(possible.map((parser) => [keyOf(parser), parser]));
  if (byKey.size > MAX_STATES || (byKey.size > 1 && byKey.has(keyOf(LOST)))) return contextOf([LOST]);
  const key = `${lookahead}[${[...byKey.keys()].sort().join()}]`;
  const known = knownContexts.get(key);
  if (known) return known;

  if (knownContexts.size >= MAX_KNOWN_CONTEXTS) {
    knownContexts.clear();
    for (const kept of [HTML, XML, PLAIN, UNREACHED]) knownContexts.set(kept.key, kept);
  }
  const states = [...byKey].sort(([one], [other]) => (one < other ? -1 : 1)).map(([, parser]) => parser);
  const context = { key, states, lookahead };
  knownContexts.set(key, context);
  return context;
}

export const HTML: OutputContext = contextOf([TEXT]);
export const XML: OutputContext = contextOf([enter(TEXT, 'text', { xml: true })]);
/** Nothing is escaped here. */
export const PLAIN: OutputContext = contextOf([enter(TEXT, 'plain')]);
/** After a jump, such as a `break`. It has no state at all. */
export const UNREACHED: OutputContext = contextOf([]);

export function isOutputContext(value: unknown): value is OutputContext {
  return typeof value === 'object' && value !== null && 'key' in value && 'states' in value && 'lookahead' in value;
}

/** Whether a page can start in a context. Templates are compiled for these alone. */
export function isRootContext(context: OutputContext | undefined): boolean {
  return context === HTML || context === PLAIN || context === XML;
}

export function contextFromKey(key: string): OutputContext {
  const known = knownContexts.get(key);
  if (known) return known;
  const start = key.indexOf('[');
  const states: Partial<ParserState>[] = JSON.parse(key.slice(start));
  return contextOf(states.map(fromKeyFields), key.slice(0, start) as Lookahead);
}

/** The context where two branches meet. */
export function joinContexts(one: OutputContext, other: OutputContext): OutputContext {
  if (one === other || other === UNREACHED) return one;
  return one === UNREACHED ? other : contextOf([...one.states, ...other.states]);
}

export function afterText(context: OutputContext, text: string): OutputContext {
  if (context === HTML && !text.includes('<')) return context;
  return contextOf(context.states.map((parser) => advance(parser, text)));
}

/** The context after any data has been written in this one. */
export function afterValue(context: OutputContext): OutputContext {
  if (context === HTML) return context;
  const states = context.states.flatMap((parser) => {
    const plan = planAt(parser, context.lookahead);
    return plan ? plan.samples.map((sample) => advance(parser, sample)) : [LOST];
  });
  return contextOf(states);
}

/** The context of a value that `lookahead` follows. That is kept only where it can matter, so that contexts are few. */
export function withLookahead(context: OutputContext, lookahead: Lookahead): OutputContext {
  const general = lookahead === ' 1' && !context.states.every(isInQuotedSrcset) ? ' ' : lookahead;
  const kept = context.states.some((parser) => lookaheadMatters(parser, general)) ? general : '';
  return kept === context.lookahead ? context : contextOf(context.states, kept);
}

function isInQuotedSrcset({ language, quote }: ParserState): boolean {
  return language === 'srcset' && quote !== '';
}

/** Whether the plan for a state may depend on a lookahead. */
function lookaheadMatters(parser: ParserState, lookahead: Lookahead): boolean {
  const { state, tail, language, quote, inner } = parser;
  if (inner && lookaheadMatters(inner, lookahead)) return true;
  switch (state) {
    case 'text':
      return tail !== '';
    case 'tagName':
    case 'tag':
    case 'attributeName':
    case 'afterName':
    case 'beforeValue':
      return true;
    case 'value':
      if (language === 'srcset' || language === 'options' || language === 'settings') return true;
      return language !== '' && (lookahead === ':' || lookahead === (quote || ' '));
    case 'raw':
      return language === 'style' && lookahead === ':';
    default:
      return false;
  }
}

/** The context of each value that is written between two of `pieces`, which are the text of another engine's output. */
export function contextsBetween(pieces: readonly string[], start: OutputContext): OutputContext[] {
  const lookaheads: Lookahead[] = [];
  let after = start.lookahead;
  for (const piece of pieces.slice(1).reverse()) {
    const lookahead = lookaheadBeforeText(piece, after);
    lookaheads.push(lookahead);
    after = lookaheadBeforeValue(lookahead);
  }
  let context = start;
  return pieces.slice(0, -1).map((piece) => {
    const ofValue = withLookahead(afterText(context, piece), lookaheads.pop() ?? '');
    context = afterValue(ofValue);
    return ofValue;
  });
}

/** How to write in a context, or undefined if its states have no safe way in common. */
export function planOf({ states, lookahead }: OutputContext): EscapePlan | undefined {
  const plans = states.map((parser) => planAt(parser, lookahead));
  return plans.reduce((one, other) => one && other && commonPlan(one, other), plans[0]);
}

/** Whether a browser drops a line break that is written in a context: in each of its states, in some, or in none. */
export function dropsLineBreak({ states }: OutputContext): 'always' | 'sometimes' | 'never' {
  const drops = (parser: ParserState | null): boolean =>
    parser !== null && (parser.dropsLineBreak || drops(parser.inner));
  if (!states.some(drops)) return 'never';
  return states.every(drops) ? 'always' : 'sometimes';
}

/** Whether a value there is the name of a tag or an attribute, or a part of one. */
export function isInName(context: OutputContext): boolean {
  if (context.states.every(({ state, tail }) => state === 'raw' && tail === '</')) return true;
  return planOf(context)?.checks.some(isNameCheck) ?? false;
}
