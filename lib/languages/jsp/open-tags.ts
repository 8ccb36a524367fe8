import {
  reportOrThrow,
  SKIPPED_TAG,
  syntaxError,
  type CompiledTag,
  type Element,
  type Position,
  type Recovery,
  type Syntax,
} from '../../engine/plugin.js';
import { SKIPS_STRUCTURE } from './errors.js';

type OpenElement = Omit<Element, 'tag'> & { tag: Element['tag'] };

/** The tags of one file whose end tags have yet to come. */
export class OpenTags {
  readonly #stack: OpenElement[] = [];
  #isNestingKnown = true;

  /** `outermost` takes what is inside no tag of this file. */
  constructor(
    private readonly outermost: Syntax[],
    private readonly recovery: Recovery,
  ) {}

  get depth(): number {
    return this.#stack.length;
  }

  get innermost(): Element | undefined {
    return this.#stack.at(-1);
  }

  /** The list that the next node belongs in. */
  get siblings(): Syntax[] {
    return this.innermost?.children ?? this.outermost;
  }

  open(element: OpenElement): void {
    this.#stack.push(element);
  }

  /** An end tag also closes the tags that are still open inside its own. One that matches no tag is passed over. */
  close(written: string, at: Position): void {
    const index = this.#stack.findLastIndex((element) => element.written === written);
    if (index >= 0) {
      const [expected] = this.#skipUnclosed(index + 1);
      this.#stack.pop();
      if (expected) this.#reportMismatch(expected, written, at);
    } else if (this.innermost) this.#reportMismatch(this.innermost, written, at);
    else this.#report(`</${written}> closes a tag that is not open`, at);
  }

  endOfFile(): void {
    for (const { written, at } of this.#skipUnclosed(0))
      this.#report(`<${written}> is never closed`, at, `Add </${written}>, or end the tag with "/>".`);
  }

  /** After an error that may have hidden a tag, further errors of nesting are likely to follow from it. */
  stopReporting(): void {
    this.#isNestingKnown = false;
  }

  /** Gives the stand-in for a tag with an error. If it was to supply a part of its parent, that is skipped too. */
  skip(tag: CompiledTag): CompiledTag {
    const parent = this.#stack.at(-1);
    if (parent && tag.supplies) parent.tag = SKIPPED_TAG;
    return SKIPPED_TAG;
  }

  /** Ends and skips the tags deeper than `depth`. Gives those that had no error yet, innermost first. */
  #skipUnclosed(depth: number): Element[] {
    const elements = this.#stack.slice(depth).reverse();
    const unreported = elements.filter(({ tag }) => tag !== SKIPPED_TAG);
    for (const element of elements) {
      this.#stack.pop();
      element.tag = this.skip(element.tag);
    }
    return unreported;
  }

  #reportMismatch(expected: Element, found: string, at: Position): void {
    this.#report(`Expected </${expected.written}> for the tag on line ${expected.at.line}, but found </${found}>`, at);
    this.stopReporting();
  }

  #report(reason: string, at: Position, hint?: string): void {
    if (this.#isNestingKnown) reportOrThrow(this.recovery, syntaxError(reason, at, hint), SKIPS_STRUCTURE);
  }
}
