// Follows a template as a browser would read it, to tell where each `${` stands.

import {
  afterText,
  afterValue,
  HTML,
  isInScript,
  lookaheadBeforeText,
  planOf,
  withLookahead,
  writesLiteral,
  type OutputContext,
  type ParserState,
} from '../../../engine/plugin.js';
import type { Place } from './syntax.js';

const LOOKAHEAD_LENGTH = 40;

export class Places {
  #context: OutputContext;
  /** The text before this offset has been followed. The rest is read only when there is a `${` to ask about. */
  #followed = 0;
  /** While a tag is read that the browser will not see: the context around it. */
  #outside: OutputContext | undefined;

  constructor(
    private readonly text: string,
    root: OutputContext,
  ) {
    this.#context = root;
  }

  /** False in a comment, and in a template literal of the browser's script. */
  isForServer(offset: number): boolean {
    this.#followTo(offset);
    const { states } = this.#context;
    return !states.some(isInTemplateLiteral) && !states.every(({ state, inner }) => state === 'comment' && !inner);
  }

  /** Takes the text from `start` to `end` for a value, and returns its place. That may depend on what follows it. */
  takeValue(start: number, end: number): Place {
    this.#followTo(start);
    const lookahead = lookaheadBeforeText(this.text.slice(end, end + LOOKAHEAD_LENGTH), '');
    const context = withLookahead(this.#context, lookahead);
    this.#context = afterValue(context);
    this.#followed = end;
    if (writesLiteral(planOf(context)?.encoding ?? '')) return 'code';
    return context.states.every(({ language }) => language === '') ? 'text' : 'other';
  }

  /** Begins a tag in a script or a title, which is no part of that script or title. */
  enterTag(start: number): void {
    this.#followTo(start);
    this.#outside = this.#context;
    this.#context = HTML;
  }

  leaveTag(end: number, writesValue: boolean): void {
    if (!this.#outside) return;
    this.#context = writesValue ? afterValue(this.#outside) : this.#outside;
    this.#outside = undefined;
    this.#followed = end;
  }

  #followTo(offset: number): void {
    if (offset <= this.#followed) return;
    this.#context = afterText(this.#context, this.text.slice(this.#followed, offset));
    this.#followed = offset;
  }
}

/** That includes the code in the literal's own `${…}`, and a script in a document inside another. */
function isInTemplateLiteral(parser: ParserState): boolean {
  if (parser.inner) return isInTemplateLiteral(parser.inner);
  return isInScript(parser) && (parser.mode.startsWith('`') || parser.stack.includes('$'));
}
