// Follows a template as a browser would read it, to tell where each `${` stands.

import {
  afterText,
  afterValue,
  HTML,
  isInScript,
  lookaheadBeforeText,
  matchAt,
  planOf,
  withLookahead,
  writesLiteral,
  type OutputContext,
  type ParserState,
} from '../../../engine/plugin.js';
import type { Place } from './syntax.js';

const LOOKAHEAD_LENGTH = 40;
const BEFORE_NAME = /\$\{\s*[\p{ID_Start}_$]/uy;

export class Places {
  #context: OutputContext;
  /** The text before this offset has been followed. The rest is read only when there is a `${` to ask about. */
  #followed = 0;
  /** While a tag is read that the browser will not see: the context around it. */
  #outside: OutputContext | undefined;
  /** The offsets of the last backtick that has been followed, and of the end of the last tag. */
  #lastBacktick = -1;
  #lastTagEnd = 0;

  constructor(
    private readonly text: string,
    root: OutputContext,
  ) {
    this.#context = root;
  }

  /** False in a comment, and in a literal of the browser's script. */
  isForServer(offset: number): boolean {
    this.#followTo(offset);
    const { states } = this.#context;
    if (states.some(isInTemplateLiteral) || states.every(({ state, inner }) => state === 'comment' && !inner))
      return false;
    // A literal that has been commented out may have begun on any line before.
    if (this.#lastBacktick >= this.#lastTagEnd && this.#isInToken(/^(?:line|block)/)) return false;
    return !this.#isPartOfRegExp(offset);
  }

  /** Whether a browser takes this offset for the content of an element such as a script, where no comment begins. */
  isInRawText(offset: number): boolean {
    this.#followTo(offset);
    return this.#context.states.every(({ state }) => state === 'raw');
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
    this.#lastTagEnd = end;
    if (!this.#outside) return;
    this.#context = writesValue ? afterValue(this.#outside) : this.#outside;
    this.#outside = undefined;
    this.#followed = end;
  }

  /** A regular expression needs the backslash of `\${`, and may list characters as in `[${}]`. */
  #isPartOfRegExp(offset: number): boolean {
    if (this.text[offset] !== '\\') return this.#isInToken(/^class/) && !matchAt(BEFORE_NAME, this.text, offset);
    this.#followTo(offset + 1);
    return this.#isInToken(/^(?:regexp|class)/);
  }

  #isInToken(modes: RegExp): boolean {
    return this.#context.states.some((parser) => {
      const script = innermost(parser);
      return isInScript(script) && modes.test(script.mode);
    });
  }

  #followTo(offset: number): void {
    if (offset <= this.#followed) return;
    const text = this.text.slice(this.#followed, offset);
    if (text.includes('`')) this.#lastBacktick = this.#followed + text.lastIndexOf('`');
    this.#context = afterText(this.#context, text);
    this.#followed = offset;
  }
}

/** That includes the code in the literal's own `${…}`, and a script in a document inside another. */
function isInTemplateLiteral(parser: ParserState): boolean {
  const script = innermost(parser);
  return isInScript(script) && (script.mode.startsWith('`') || script.stack.includes('$'));
}

function innermost(parser: ParserState): ParserState {
  return parser.inner ? innermost(parser.inner) : parser;
}
