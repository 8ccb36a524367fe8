import { limitExceeded, syntaxError, type Limits, type Position } from '../../../engine/plugin.js';
import type { Report } from './errors.js';
import { partAt, sectionsOf, type Part } from './parts.js';

/** The directive that each kind of section divides. A `<#list>` may have an `<#else>` too. */
export const SECTION_OWNERS: Readonly<Record<string, string>> = {
  elseif: 'if',
  else: 'if',
  case: 'switch',
  default: 'switch',
  recover: 'attempt',
};

/** Stands for the tag that a misspelt directive was meant to be. */
export const ANY_TAG = '*';

/**
 * Builds the tree of a file's parts, as the scanner meets them. After an error it stays silent about the tags which
 * that error leaves without a partner.
 */
export class Nesting {
  /** Outermost first, without the root. */
  readonly #open: Part[] = [];
  #depth = 0;
  readonly #mayLackEndTag = new Set<Part>();
  readonly #mayLackStartTag = new Set<string>();

  constructor(
    readonly root: Part,
    private readonly limits: Limits,
    private readonly report: Report,
  ) {}

  get isAtRoot(): boolean {
    return this.#open.length === 0;
  }

  get #innermost(): Part {
    return this.#open.at(-1) ?? this.root;
  }

  add(part: Part): void {
    if (this.#innermost.kind === 'switch' && part.kind !== 'section') {
      if (part.kind === 'comment' || (part.kind === 'text' && !part.text.trim())) return;
      if (part.kind !== 'broken') this.report(syntaxError('Expected <#case> or <#default>', part.at));
      this.open(partAt(part.at, { kind: 'section', name: 'case' }));
    }
    this.#innermost.children.push(part);
  }

  /** Adds a part, whose children follow. */
  open(part: Part): void {
    if (part.kind !== 'section') this.#depth++;
    if (this.#depth > this.limits.nesting) throw limitExceeded(this.limits, 'nesting', 'The nesting of tags', part.at);
    if (part.kind === 'broken') this.#mayLackEndTag.add(part);
    this.add(part);
    this.#open.push(part);
  }

  openSection(section: Part<'section'>): void {
    const { name, at } = section;
    const owner = this.#open.findLast(hasEndTag) ?? this.root;
    if (owner.kind === 'broken') return;
    const dividesList = name === 'else' && owner.kind === 'list' && sectionsOf(owner).length === 0;
    if (!dividesList && owner.kind !== SECTION_OWNERS[name]) return this.#refuseSection(section, owner);
    this.#leaveAllInside(owner, at.line);
    if (dividesList) {
      const body = partAt(owner.at, { kind: 'section', name: 'list' });
      owner.children = [{ ...body, children: owner.children, endLine: at.line }];
    } else if (comesTooLate(section, owner)) {
      this.report(syntaxError(`<#${name}> comes after the last section of <#${owner.kind}>`, at));
    }
    this.open(section);
  }

  #refuseSection({ name, at }: Part<'section'>, around: Part): void {
    const owner = `#${SECTION_OWNERS[name]}`;
    if (this.#mayLackStartTag.has(owner) || this.#mayLackStartTag.has(ANY_TAG)) return;
    this.report(syntaxError(`<#${name}> must be directly inside <${owner}>`, at));
    this.#mayLackEndTag.add(around);
    this.#mayLackStartTag.add(owner);
  }

  /** For an end tag, such as `#if` or `@box`. */
  close(tag: string, at: Position, endLine: number): void {
    const index = this.#open.findLastIndex((part) => isClosedBy(part, tag));
    const closed = this.#open[index];
    if (!closed && (this.#mayLackStartTag.delete(tag) || this.#mayLackStartTag.delete(ANY_TAG))) return;
    const unclosed = this.#open.slice(index + 1).findLast((part) => this.#needsEndTag(part));
    if (unclosed) {
      const expected = `</${tagOf(unclosed)}> for the tag on line ${unclosed.at.line}`;
      this.report(syntaxError(`Expected ${expected}, but found </${tag}>`, at));
      // The two end tags may be in the wrong order. With nothing to close, this one may be misspelt.
      if (closed) this.#mayLackStartTag.add(tagOf(unclosed));
      else this.#mayLackEndTag.add(unclosed);
    } else if (!closed) this.report(syntaxError(`</${tag}> closes a tag that is not open`, at));
    if (!closed) return;
    if (closed.kind === 'attempt' && closed.children.length < 2 && !this.#mayLackStartTag.has(ANY_TAG))
      this.report(syntaxError('<#attempt> needs a <#recover>', closed.at));
    this.#leaveAllInside(closed, at.line);
    this.#leave(closed, endLine);
  }

  /** For the end of the file. */
  finish(endLine: number): void {
    for (const part of this.#open.toReversed())
      if (this.#needsEndTag(part)) this.report(syntaxError(`<${tagOf(part)}> is never closed`, part.at));
    this.#leaveAllInside(this.root, endLine);
  }

  /** For a start tag that an error has hidden: its sections and its end tag are no further errors. */
  excuseStartTag(tag: string): void {
    this.#mayLackStartTag.add(tag);
  }

  /** For an error that hides the rest of the file. */
  excuseEndTags(): void {
    for (const part of this.#open) this.#mayLackEndTag.add(part);
  }

  #needsEndTag(part: Part): boolean {
    return hasEndTag(part) && !this.#mayLackEndTag.has(part);
  }

  #leaveAllInside(outer: Part, endLine: number): void {
    while (this.#innermost !== outer) {
      const part = this.#innermost;
      // A call that was never closed most likely has no body, so what follows it must not be read as one.
      if (part.kind === 'call') Object.assign(part, { kind: 'broken', tag: tagOf(part) });
      this.#leave(part, endLine);
    }
  }

  #leave(part: Part, endLine: number): void {
    this.#open.pop();
    if (part.kind !== 'section') this.#depth--;
    part.endLine = hasEndTag(part) ? endLine : (part.children.at(-1) ?? part).endLine;
  }
}

/** A section has no end tag, and `<#sep>` needs none. */
function hasEndTag({ kind }: Part): boolean {
  return kind !== 'section' && kind !== 'sep';
}

function tagOf(part: Part): string {
  if (part.kind === 'broken') return part.tag;
  return part.kind === 'call' ? `@${part.name}` : `#${part.kind}`;
}

function isClosedBy(part: Part, tag: string): boolean {
  if (part.kind === 'section') return false;
  const own = tagOf(part);
  return tag === own || (tag === '@' && own.startsWith('@')) || (tag === '#recover' && own === '#attempt');
}

/** Nothing follows an `<#else>` or a `<#recover>`. A `<#case>` may follow the one `<#default>`. */
function comesTooLate({ name }: Part<'section'>, owner: Part): boolean {
  if (name === 'default') return sectionsOf(owner).some((earlier) => earlier.name === 'default');
  const last = owner.children.at(-1);
  return last?.kind === 'section' && (last.name === 'else' || last.name === 'recover');
}
