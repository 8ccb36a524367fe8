import { TileworkError } from '../../model/errors.js';
import { Authored, leavesOf, Mixed } from '../../model/markup.js';
import { beforeText, beforeValue, type Ahead } from '../plans/lookahead.js';
import { describe, undecided } from '../contexts/describe.js';
import {
  afterText,
  afterValue,
  HTML,
  isInName,
  join,
  planOf,
  withAhead,
  type OutputContext,
} from '../contexts/output-context.js';
import { strayFrom } from '../contexts/shape.js';
import type { Step } from './data.js';
import { confinerOf } from './delimiter-guard.js';

/** The author's text as it is written or the place of a value, and the place after it. */
interface Move {
  readonly planned: string | OutputContext;
  readonly to: OutputContext;
}

interface Gap extends Move {
  readonly isName: boolean;
}

const AT_HTML: Move = { planned: HTML, to: HTML };

/** What it takes to finish at a place: nothing, a line break, or an entity for the last `<`. */
type Ending = 'none' | 'line' | 'lessThan';

function remember<Key, Value>(cache: { set(key: Key, value: Value): unknown }, key: Key, value: Value): Value {
  cache.set(key, value);
  return value;
}

/** Lays out Markup that lands at one place. Nothing here depends on data, so each step is worked out once. */
export class Landing {
  private readonly confine: Step;
  private readonly start: OutputContext;
  private readonly needsValue: boolean;
  private readonly moves = new WeakMap<Authored, WeakMap<OutputContext, Move>>();
  private readonly befores = new WeakMap<Authored, Map<Ahead, Ahead>>();
  private readonly gaps = new WeakMap<OutputContext, Map<Ahead, Gap>>();
  private readonly endings = new WeakMap<OutputContext, Ending>();

  constructor(private readonly origin: OutputContext) {
    const plan = planOf(origin);
    if (!plan) throw undecided(origin);
    this.confine = confinerOf(plan.guards);
    this.start = withAhead(origin, '');
    this.needsValue = plan.wrappers.at(-1) === 'wholeUnquoted';
  }

  /** For each part, its text if it is the author's, or else its place. Text to finish with may follow. */
  plan(parts: readonly unknown[]): (string | OutputContext)[] {
    const plan: (string | OutputContext)[] = [];
    let aheads: Ahead[] | undefined;
    let context = this.start;
    let isEmpty = true;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      let step = AT_HTML;
      if (part instanceof Authored) step = this.move(part, context);
      else if (context !== HTML) {
        const gap = this.gap(context, (aheads ??= this.aheadsOf(parts))[index]!);
        step = (gap.isName && part instanceof Mixed && this.name(part, context)) || gap;
      }
      plan.push(step.planned);
      isEmpty &&= step.planned === '';
      context = step.to;
    }
    if (isEmpty && this.needsValue) return [...plan, '""'];
    const ending = this.endings.get(context) ?? remember(this.endings, context, this.endingAt(context));
    if (ending === 'line') plan.push(this.confine('\n'));
    else if (ending === 'lessThan') this.defuse(plan, context);
    return plan;
  }

  private aheadsOf(parts: readonly unknown[]): Ahead[] {
    const aheads = new Array<Ahead>(parts.length);
    let { ahead } = this.origin;
    for (let index = parts.length - 1; index >= 0; index--) {
      const part = parts[index];
      aheads[index] = ahead;
      if (!(part instanceof Authored)) ahead = beforeValue(ahead);
      else if (index > 0) ahead = this.before(part, ahead);
    }
    return aheads;
  }

  private before(part: Authored, after: Ahead): Ahead {
    const befores = this.befores.get(part) ?? remember(this.befores, part, new Map<Ahead, Ahead>());
    return befores.get(after) ?? remember(befores, after, beforeText(this.confine(part.authoredText), after));
  }

  private move(part: Authored, from: OutputContext): Move {
    let moves = this.moves.get(part);
    if (!moves) this.moves.set(part, (moves = new WeakMap()));
    const known = moves.get(from);
    if (known) return known;
    const text = this.confine(part.authoredText);
    return remember(moves, from, { planned: text, to: afterText(from, text) });
  }

  /** A name that the author wrote is read as a part of the tag, since it decides what the values after it are. */
  private name(part: Mixed, from: OutputContext): Move | undefined {
    let planned = '';
    let to = from;
    for (const leaf of leavesOf(part)) {
      if (!(leaf instanceof Authored) || /[\s"'<>=/]/.test(leaf.authoredText)) return undefined;
      const move = this.move(leaf, to);
      planned += move.planned as string;
      to = move.to;
    }
    return { planned, to };
  }

  private gap(context: OutputContext, ahead: Ahead): Gap {
    const gaps = this.gaps.get(context) ?? remember(this.gaps, context, new Map<Ahead, Gap>());
    const known = gaps.get(ahead);
    if (known) return known;
    const at = withAhead(context, ahead);
    if (!planOf(at)) throw undecided(at);
    return remember(gaps, ahead, { planned: at, to: afterValue(at), isName: isInName(at) });
  }

  private endingAt(end: OutputContext): Ending {
    const stray = this.strayAt(end);
    if (stray === undefined) return 'none';
    if (end.states.every(({ state, tail }) => state === 'text' && tail === '<')) return 'lessThan';
    const isInComment = end.states.some(({ mode }) => mode === 'line');
    if (isInComment && this.strayAt(afterText(end, this.confine('\n'))) === undefined) return 'line';
    throw this.unfinished(stray);
  }

  private strayAt(end: OutputContext): string | undefined {
    const { ahead } = this.origin;
    // After white space that no `=` follows, an attribute's name no longer matters.
    const next = ahead === ' ' ? ' _' : ahead;
    return strayFrom(join(this.start, afterValue(this.origin)), end, next);
  }

  /** A final `<` is text, unless whatever comes next makes it a tag. */
  private defuse(plan: (string | OutputContext)[], end: OutputContext): void {
    const index = plan.findLastIndex((step) => step !== '');
    const last = plan[index];
    if (typeof last !== 'string') throw this.unfinished(describe(end.states[0]!));
    plan[index] = `${last.slice(0, -1)}&lt;`;
  }

  private unfinished(stray: string): TileworkError {
    const reason = `Markup inserted in ${describe(this.origin.states[0]!)} ends in ${stray}`;
    return new TileworkError('CONTEXT_UNDECIDED', reason, {
      hint: 'Close each tag, quote and comment in the value or tile that opens it. For a less-than sign, write &lt;.',
    });
  }
}
