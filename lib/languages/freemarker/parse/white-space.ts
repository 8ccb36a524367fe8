import { isAssignment, isCapture, isMacro, type Part } from './parts.js';

/**
 * Drops the indentation and the line break of each line that holds only tags, and applies `<#t>` and its kin.
 * FreeMarker does this in place and in source order, so each text is judged by what earlier steps left of the others.
 * Pages come out the same only if that order is kept.
 */
export function stripWhiteSpace(root: Part, automatic: boolean): void {
  const isAllText = root.children.length === 1 && root.children[0]!.kind === 'text';
  if (!isAllText) new Stripper(root, automatic).strip(root);
}

type Direction = 1 | -1;

const TRIMS = ['t', 'lt', 'rt', 'nt'];
// eslint-disable-next-line no-control-regex -- as Java's trim() has it
const isBlank = (text: string): boolean => !/[^\x00- ]/.test(text);
const afterFirstBreak = (text: string): number => {
  const match = /\r\n?|\n/.exec(text);
  return match ? match.index + match[0].length : 0;
};
const afterLastBreak = (text: string): number => Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;

function isSilent(part: Part): boolean {
  return isMacro(part) || (isAssignment(part) && !isCapture(part)) || /^(setting|import|comment)$/.test(part.kind);
}

class Stripper {
  readonly #places = new Map<Part, { parent: Part; index: number }>();

  constructor(
    private readonly root: Part,
    private readonly automatic: boolean,
  ) {
    this.#index(root, true);
  }

  strip(parent: Part): void {
    for (const child of parent.children) {
      if (child.kind !== 'text') this.strip(child);
      else if (child.at.column === 1 || afterLastBreak(child.text) > 0) this.#stripText(child);
    }
    const kept: Part[] = [];
    for (const child of parent.children)
      if (!TRIMS.includes(child.kind) && !this.#isIdle(child, kept)) kept.push(child);
    parent.children = kept;
    this.#index(parent, false);
  }

  #index(parent: Part, deep: boolean): void {
    for (const [index, child] of parent.children.entries()) {
      this.#places.set(child, { parent, index });
      if (deep) this.#index(child, true);
    }
  }

  #stripText(part: Part): void {
    if (part.text === '') return;
    const [endDecided, startDecided] = [this.#trimLastLine(part), this.#trimFirstLine(part)];
    const { parent, index } = this.#places.get(part)!;
    if (!this.automatic || (parent === this.root && index === 0)) return;
    const { text } = part;
    const [first, last] = [afterFirstBreak(text), afterLastBreak(text)];
    const isAlone = (direction: Direction): boolean =>
      !this.#onLine(part, direction).some((other) => this.#prints(other, direction));
    const cutsEnd = !endDecided && (last > 0 || part.at.column === 1) && isBlank(text.slice(last)) && isAlone(1);
    const cutsStart = !startDecided && first > 0 && isBlank(text.slice(0, first)) && isAlone(-1);
    part.text = text.slice(0, cutsEnd ? last : undefined);
    if (cutsStart) dropFirstLine(part);
  }

  /** Applies a `<#t>` or `<#lt>` later on the text's last line. True if the author has decided about that line. */
  #trimLastLine(part: Part): boolean {
    const kinds = this.#onLine(part, 1).map(({ kind }) => kind);
    const trims = kinds.includes('t') || kinds.includes('lt');
    const last = afterLastBreak(part.text);
    if (trims) part.text = part.text.slice(0, last) + part.text.slice(last).trimStart();
    return trims || kinds.includes('nt');
  }

  /** The same for a `<#t>` or `<#rt>` earlier on its first line. */
  #trimFirstLine(part: Part): boolean {
    let decided = false;
    for (const { kind } of this.#onLine(part, -1)) {
      decided ||= kind === 'nt';
      if (kind !== 't' && kind !== 'rt') continue;
      const first = afterFirstBreak(part.text);
      if (first === 0) return false;
      const [line, rest] = [part.text.slice(0, first), part.text.slice(first)];
      if (isBlank(line)) return (dropFirstLine(part), true);
      const later = this.#onLine(part, 1);
      const isIndent =
        later.some(({ kind }) => kind === 't' || kind === 'lt') || !later.some((other) => this.#prints(other, -1));
      part.text = line.trimEnd() + (isBlank(rest) && isIndent ? '' : rest);
      decided = true;
    }
    return decided;
  }

  /** The leaves that share the part's last line after it, or its first line before it. */
  #onLine(part: Part, direction: Direction): Part[] {
    const found: Part[] = [];
    for (let other = this.#neighbour(part, direction); other; other = this.#neighbour(other, direction)) {
      if (direction > 0 ? other.at.line !== part.endLine : other.endLine !== part.at.line) break;
      found.push(other);
    }
    return found;
  }

  /** What a macro or a capture holds is written elsewhere, so from outside each is a leaf. */
  #neighbour(part: Part, direction: Direction): Part | undefined {
    const place = this.#places.get(part);
    let leaf = place?.parent.children[place.index + direction];
    if (!leaf) return place && this.#neighbour(place.parent, direction);
    while (leaf.children.length > 0 && !isMacro(leaf) && !isCapture(leaf))
      leaf = leaf.children.at(direction > 0 ? 0 : -1)!;
    return leaf;
  }

  /** Whether a part, met while going in this direction, has output before its nearest line break. */
  #prints(part: Part, direction: Direction): boolean {
    if (part.kind !== 'text' || this.#isIdle(part)) return part.kind === '$';
    const { text } = part;
    const edge = direction > 0 ? text.slice(0, afterFirstBreak(text)) : text.slice(afterLastBreak(text));
    return afterLastBreak(text) === 0 || !isBlank(edge);
  }

  /** Whether it is white space between parts that write nothing. `kept` is what is left of the parts before it. */
  #isIdle(part: Part, kept?: readonly Part[]): boolean {
    if (part.kind !== 'text' || part.text === '') return part.kind === 'text';
    const { parent, index } = this.#places.get(part)!;
    const isQuiet = (sibling: Part | undefined): boolean => (sibling ? isSilent(sibling) : parent === this.root);
    const before = kept ? kept.at(-1) : parent.children[index - 1];
    return this.automatic && isQuiet(before) && isQuiet(parent.children[index + 1]) && isBlank(part.text);
  }
}

function dropFirstLine(part: Part): void {
  part.text = part.text.slice(afterFirstBreak(part.text));
  part.at = { ...part.at, line: part.at.line + 1, column: 1 };
}
