import { trimWhiteSpace } from '../../../engine/plugin.js';
import { isAssignment, isCapture, isMacro, type Part } from './parts.js';

/**
 * Applies `<#t>` and its kin and, if `isAutomatic`, drops the indentation and the line break of each line that holds
 * only tags. FreeMarker does this in place and in source order, so each text is judged by what earlier steps left of
 * the others. Pages come out the same only if that order is kept.
 */
export function stripWhiteSpace(root: Part, isAutomatic: boolean): void {
  const isAllText = root.children.length === 1 && root.children[0]?.kind === 'text';
  if (!isAllText) new Stripper(root, isAutomatic).strip(root);
}

type Text = Part<'text'>;

const FORWARD = 1;
const BACKWARD = -1;
type Direction = typeof FORWARD | typeof BACKWARD;

function isBlank(text: string): boolean {
  return trimWhiteSpace(text) === '';
}

/** 0 if there is no line break. */
function afterFirstBreak(text: string): number {
  const match = /\r\n?|\n/.exec(text);
  return match ? match.index + match[0].length : 0;
}

function afterLastBreak(text: string): number {
  return Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
}

function writesNothing(part: Part): boolean {
  if (isAssignment(part)) return !isCapture(part);
  return isMacro(part) || part.kind === 'setting' || part.kind === 'import' || part.kind === 'comment';
}

function isTrim(part: Part, ...names: string[]): boolean {
  return part.kind === 'trim' && names.includes(part.name);
}

class Stripper {
  /** Where each part but the root stands. */
  readonly #slots = new Map<Part, { parent: Part; index: number }>();

  constructor(
    private readonly root: Part,
    private readonly isAutomatic: boolean,
  ) {
    this.#indexAll(root);
  }

  strip(parent: Part): void {
    for (const child of parent.children) {
      if (child.kind !== 'text') this.strip(child);
      else if (child.at.column === 1 || afterLastBreak(child.text) > 0) this.#stripText(child);
    }
    const kept: Part[] = [];
    for (const child of parent.children) {
      const isDropped = child.kind === 'trim' || (child.kind === 'text' && this.#isIgnorable(child, kept.at(-1)));
      if (!isDropped) kept.push(child);
    }
    parent.children = kept;
    this.#indexChildren(parent);
  }

  #indexAll(parent: Part): void {
    this.#indexChildren(parent);
    for (const child of parent.children) this.#indexAll(child);
  }

  #indexChildren(parent: Part): void {
    for (const [index, child] of parent.children.entries()) this.#slots.set(child, { parent, index });
  }

  #stripText(part: Text): void {
    if (part.text === '') return;
    const isEndDecided = this.#trimLastLine(part);
    const isStartDecided = this.#trimFirstLine(part);
    if (!this.isAutomatic || part === this.root.children[0]) return;
    const { text } = part;
    const firstLineEnd = afterFirstBreak(text);
    const lastLineStart = afterLastBreak(text);
    const hasOnlyTags = (direction: Direction): boolean =>
      !this.#onLine(part, direction).some((other) => this.#prints(other, direction));
    const endsWithIndent = (lastLineStart > 0 || part.at.column === 1) && isBlank(text.slice(lastLineStart));
    const beginsWithBreak = firstLineEnd > 0 && isBlank(text.slice(0, firstLineEnd));
    const cutsEnd = !isEndDecided && endsWithIndent && hasOnlyTags(FORWARD);
    const cutsStart = !isStartDecided && beginsWithBreak && hasOnlyTags(BACKWARD);
    if (cutsEnd) part.text = text.slice(0, lastLineStart);
    if (cutsStart) dropFirstLine(part);
  }

  /** Applies a `<#t>` or `<#lt>` later on the text's last line. True if the author has decided about that line. */
  #trimLastLine(part: Text): boolean {
    const later = this.#onLine(part, FORWARD);
    if (!later.some((other) => isTrim(other, 't', 'lt'))) return later.some((other) => isTrim(other, 'nt'));
    const lineStart = afterLastBreak(part.text);
    part.text = part.text.slice(0, lineStart) + part.text.slice(lineStart).trimStart();
    return true;
  }

  /** The same for a `<#t>` or `<#rt>` earlier on its first line. */
  #trimFirstLine(part: Text): boolean {
    let isDecided = false;
    for (const earlier of this.#onLine(part, BACKWARD)) {
      isDecided ||= isTrim(earlier, 'nt');
      if (!isTrim(earlier, 't', 'rt')) continue;
      const lineEnd = afterFirstBreak(part.text);
      if (lineEnd === 0) return false;
      const line = part.text.slice(0, lineEnd);
      const rest = part.text.slice(lineEnd);
      if (isBlank(line)) {
        dropFirstLine(part);
        return true;
      }
      const later = this.#onLine(part, FORWARD);
      const isIndent =
        later.some((other) => isTrim(other, 't', 'lt')) || !later.some((other) => this.#prints(other, BACKWARD));
      part.text = line.trimEnd() + (isBlank(rest) && isIndent ? '' : rest);
      isDecided = true;
    }
    return isDecided;
  }

  /** The leaves that share the part's last line after it, or its first line before it. */
  #onLine(part: Part, direction: Direction): Part[] {
    const found: Part[] = [];
    for (let other = this.#nextLeaf(part, direction); other; other = this.#nextLeaf(other, direction)) {
      const sharesLine = direction === FORWARD ? other.at.line === part.endLine : other.endLine === part.at.line;
      if (!sharesLine) break;
      found.push(other);
    }
    return found;
  }

  #sibling(part: Part, direction: Direction): Part | undefined {
    const slot = this.#slots.get(part);
    return slot?.parent.children[slot.index + direction];
  }

  #nextLeaf(part: Part, direction: Direction): Part | undefined {
    const sibling = this.#sibling(part, direction);
    if (sibling) return firstLeafOf(sibling, direction);
    const parent = this.#slots.get(part)?.parent;
    return parent && this.#nextLeaf(parent, direction);
  }

  /** Whether a part, met while going in this direction, has output before its nearest line break. */
  #prints(part: Part, direction: Direction): boolean {
    if (part.kind !== 'text') return part.kind === 'interpolation';
    if (this.#isIgnorable(part, this.#sibling(part, BACKWARD))) return false;
    const { text } = part;
    const edge = direction === FORWARD ? text.slice(0, afterFirstBreak(text)) : text.slice(afterLastBreak(text));
    return afterLastBreak(text) === 0 || !isBlank(edge);
  }

  /** Whether a text is empty, or is white space between parts that write nothing. */
  #isIgnorable(part: Text, before: Part | undefined): boolean {
    if (part.text === '') return true;
    const isQuiet = (sibling: Part | undefined): boolean =>
      sibling ? writesNothing(sibling) : this.#slots.get(part)?.parent === this.root;
    return this.isAutomatic && isQuiet(before) && isQuiet(this.#sibling(part, FORWARD)) && isBlank(part.text);
  }
}

/** What a macro or a capture holds is written elsewhere, so from outside each is a leaf. */
function firstLeafOf(part: Part, direction: Direction): Part {
  const child = part.children.at(direction === FORWARD ? 0 : -1);
  return child && !isMacro(part) && !isCapture(part) ? firstLeafOf(child, direction) : part;
}

function dropFirstLine(part: Text): void {
  part.text = part.text.slice(afterFirstBreak(part.text));
  part.at = { ...part.at, line: part.at.line + 1, column: 1 };
}
