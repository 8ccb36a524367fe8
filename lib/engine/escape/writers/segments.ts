// Markup is a list of parts: pieces of an author's text, and values between them. To write it in an output context is
// to do at run time what the compiler does for a template: follow the text, and find the context of each value.

import { resultOrNothing, TileworkError } from '../../model/errors.js';
import { Authored, leavesOf, Mixed, RendererText } from '../../model/markup.js';
import { describeContext, undecidedContext } from '../contexts/describe.js';
import {
  afterText,
  afterValue,
  HTML,
  isInName,
  joinContexts,
  planOf,
  withLookahead,
  type OutputContext,
} from '../contexts/output-context.js';
import { describeUnclosed } from '../contexts/unclosed.js';
import { lookaheadBeforeText, lookaheadBeforeValue, type Lookahead } from '../plans/lookahead.js';
import { delimiterEscaperOf } from './delimiter-guard.js';
import { cutForNonce, writePieces, type NoncePiece } from './nonce.js';
import type { Escaper } from './types.js';

/**
 * What becomes of one part: text that is ready to be written, text that still needs the nonce, or the context in which
 * its value is to be written.
 */
export type Segment = string | NoncePiece[] | OutputContext;

/** A part's segment, and the context after it. */
interface Transition<Kind extends Segment = Segment> {
  readonly segment: Kind;
  readonly after: OutputContext;
}

type TextTransition = Transition<string | NoncePiece[]>;

interface ValueTransition extends Transition<OutputContext> {
  readonly isName: boolean;
}

const VALUE_IN_HTML: Transition = { segment: HTML, after: HTML };

/** What it takes for markup to end in the context in which it began. */
type Repair = 'none' | 'endLineComment' | 'escapeLessThan';

const segmenters = new WeakMap<OutputContext, Segmenter>();

/** A segment for each part of markup that is written in `context`. Text that closes the markup may follow those. */
export function segmentsOf(context: OutputContext, parts: readonly unknown[]): Segment[] {
  const segmenter = segmenters.get(context) ?? remember(segmenters, context, new Segmenter(context));
  return segmenter.segmentsOf(parts);
}

/**
 * The segments of markup at compile time, with `undefined` in `parts` for each value. The result is undefined if
 * writing the markup would fail, which is left to happen if the page gets there. Its text is as the author wrote
 * it, since the compiler adds nonces later.
 */
export function segmentsAtCompileTime(
  context: OutputContext,
  parts: readonly (Authored | undefined)[],
): (string | OutputContext)[] | undefined {
  const segments = resultOrNothing(() => segmentsOf(context, parts));
  return segments?.map((segment) => (Array.isArray(segment) ? writePieces(segment) : segment));
}

function remember<Key, Value>(cache: { set(key: Key, value: Value): unknown }, key: Key, value: Value): Value {
  cache.set(key, value);
  return value;
}

/** Finds the segments of any markup in one context. Nothing here depends on data, so each result is worked out once. */
class Segmenter {
  /** The context in which the markup is written. Its lookahead is of what follows all the markup. */
  readonly #context: OutputContext;
  readonly #start: OutputContext;
  readonly #escapeDelimiters: Escaper;
  readonly #isWholeUnquotedValue: boolean;

  readonly #textTransitions = new WeakMap<Authored, WeakMap<OutputContext, TextTransition>>();
  readonly #valueTransitions = new WeakMap<OutputContext, Map<Lookahead, ValueTransition>>();
  readonly #lookaheadsBefore = new WeakMap<Authored, Map<Lookahead, Lookahead>>();
  readonly #repairs = new WeakMap<OutputContext, Repair>();

  constructor(context: OutputContext) {
    const plan = planOf(context);
    if (!plan) throw undecidedContext(context);
    this.#context = context;
    this.#start = withLookahead(context, '');
    this.#escapeDelimiters = delimiterEscaperOf(plan.guards);
    this.#isWholeUnquotedValue = plan.wrappers.at(-1) === 'wholeUnquoted';
  }

  segmentsOf(parts: readonly unknown[]): Segment[] {
    const segments: Segment[] = [];
    // Most values are in HTML text, where the lookahead does not matter, so these are found only when one is not.
    let lookaheads: Lookahead[] | undefined;
    let context = this.#start;
    let isEmpty = true;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      let transition = VALUE_IN_HTML;
      if (part instanceof Authored) transition = this.#overText(part, context);
      else if (context !== HTML) {
        lookaheads ??= this.#lookaheadsOf(parts);
        const overValue = this.#overValue(context, lookaheads[index] ?? '');
        const overName = overValue.isName && part instanceof Mixed ? this.#overAuthoredName(part, context) : undefined;
        transition = overName ?? overValue;
      }
      segments.push(transition.segment);
      isEmpty &&= transition.segment === '';
      context = transition.after;
    }
    // With nothing after `=`, the next attribute would become the value.
    if (isEmpty && this.#isWholeUnquotedValue) return [...segments, '""'];
    const repair = this.#repairs.get(context) ?? remember(this.#repairs, context, this.#repairFor(context));
    if (repair === 'endLineComment') segments.push(this.#escapeDelimiters('\n'));
    else if (repair === 'escapeLessThan') this.#escapeFinalLessThan(segments, context);
    return segments;
  }

  /** The lookahead after each part. */
  #lookaheadsOf(parts: readonly unknown[]): Lookahead[] {
    const lookaheads = new Array<Lookahead>(parts.length);
    let { lookahead } = this.#context;
    for (let index = parts.length - 1; index >= 0; index--) {
      const part = parts[index];
      lookaheads[index] = lookahead;
      if (!(part instanceof Authored)) lookahead = lookaheadBeforeValue(lookahead);
      else if (index > 0) lookahead = this.#lookaheadBefore(part, lookahead);
    }
    return lookaheads;
  }

  #lookaheadBefore(part: Authored, after: Lookahead): Lookahead {
    const known =
      this.#lookaheadsBefore.get(part) ?? remember(this.#lookaheadsBefore, part, new Map<Lookahead, Lookahead>());
    return (
      known.get(after) ?? remember(known, after, lookaheadBeforeText(this.#escapeDelimiters(part.authoredText), after))
    );
  }

  #overText(part: Authored, from: OutputContext): TextTransition {
    const transitions =
      this.#textTransitions.get(part) ??
      remember(this.#textTransitions, part, new WeakMap<OutputContext, TextTransition>());
    const known = transitions.get(from);
    if (known) return known;
    const text = this.#escapeDelimiters(part.authoredText);
    const pieces = part instanceof RendererText ? undefined : cutForNonce(from, text);
    return remember(transitions, from, { segment: pieces ?? text, after: afterText(from, text) });
  }

  #overValue(from: OutputContext, lookahead: Lookahead): ValueTransition {
    const transitions =
      this.#valueTransitions.get(from) ?? remember(this.#valueTransitions, from, new Map<Lookahead, ValueTransition>());
    const known = transitions.get(lookahead);
    if (known) return known;
    const context = withLookahead(from, lookahead);
    if (!planOf(context)) throw undecidedContext(context);
    return remember(transitions, lookahead, {
      segment: context,
      after: afterValue(context),
      isName: isInName(context),
    });
  }

  /**
   * A name that the author wrote is read as text of the tag, since it decides how the values after it are escaped.
   * Undefined if the part holds data, or more than one name.
   */
  #overAuthoredName(part: Mixed, from: OutputContext): Transition<string> | undefined {
    let name = '';
    let context = from;
    for (const leaf of leavesOf(part)) {
      if (!(leaf instanceof Authored) || /[\s"'<>=/]/.test(leaf.authoredText)) return undefined;
      const { segment, after } = this.#overText(leaf, context);
      name += typeof segment === 'string' ? segment : writePieces(segment);
      context = after;
    }
    return { segment: name, after: context };
  }

  /** Throws if nothing repairs markup that ends in `end`. */
  #repairFor(end: OutputContext): Repair {
    const unclosed = this.#describeUnclosed(end);
    if (unclosed === undefined) return 'none';
    if (end.states.every(({ state, tail }) => state === 'text' && tail === '<')) return 'escapeLessThan';
    if (end.states.some(({ mode }) => mode === 'line')) {
      const nextLine = afterText(end, this.#escapeDelimiters('\n'));
      if (this.#describeUnclosed(nextLine) === undefined) return 'endLineComment';
    }
    throw this.#unclosedError(unclosed);
  }

  /** What follows the markup was escaped for the context after data, or after nothing. */
  #describeUnclosed(end: OutputContext): string | undefined {
    const { lookahead } = this.#context;
    // After white space that no `=` follows, an attribute's name no longer matters. The `_` begins the next one.
    const nextText = lookahead === ' ' ? ' _' : lookahead;
    return describeUnclosed(joinContexts(this.#start, afterValue(this.#context)), end, nextText);
  }

  /** A final `<` is meant as text, but whatever comes next could make it a tag. */
  #escapeFinalLessThan(segments: Segment[], end: OutputContext): void {
    const index = segments.findLastIndex((segment) => segment !== '');
    const last = segments[index];
    const pieces = Array.isArray(last) ? last : [];
    const text = pieces.at(-1) ?? last;
    if (typeof text !== 'string') throw this.#unclosedError(describeContext(end, 1));
    segments[index] = [...pieces.slice(0, -1), `${text.slice(0, -1)}&lt;`];
  }

  #unclosedError(unclosed: string): TileworkError {
    const reason = `Markup inserted in ${describeContext(this.#context, 1)} ends in ${unclosed}`;
    return new TileworkError('CONTEXT_UNDECIDED', reason, {
      hint: 'Close each tag, quote and comment in the value or tile that opens it. For a less-than sign, write &lt;.',
    });
  }
}
