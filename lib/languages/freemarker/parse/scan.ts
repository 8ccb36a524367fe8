// Reads one FreeMarker file into a tree of parts.

import { matchAt, syntaxError, type Position } from '../../../engine/plugin.js';
import { recoverable, unsupported, type Report } from './errors.js';
import { ANY_TAG, Nesting, SECTION_OWNERS } from './nesting.js';
import { headerOf } from './parameters.js';
import { isCapture, partAt, type File, type Head, type Part } from './parts.js';
import { BLOCK_HEADS, headReaderOf, HEADS, readCall, type TagHead } from './tag-heads.js';
import { endOfBrokenTag, tagSyntaxOf, type TagSyntax } from './tag-syntax.js';
import { TermReader } from './term-reader.js';
import { brokenTerm } from './terms.js';
import type { Source } from './tokens.js';
import { stripWhiteSpace } from './white-space.js';

/** A directive as it may be written under `strict_syntax=false`. `<t>` and its kin are too like HTML to count. */
const LONG_NAMES = Object.keys(HEADS).filter((name) => name.length > 2 || name === 'if');
const WITHOUT_HASH = new RegExp(`<(?:${LONG_NAMES.join('|')})[\\s>]`);

const REST_OF_BLANK_LINE = /[ \t]*(?:\r\n?|\n)/y;
const CALLEE = /[^\s/>\]]*/y;

/** A tag or an interpolation with an error is reported, and leaves a `broken` part in its place. */
export function scan(source: Source, report: Report): File {
  return new Scanner(source, report).scan();
}

class Scanner {
  readonly #nesting: Nesting;
  readonly #syntax: TagSyntax;
  #header = headerOf([]);
  #offset = 0;

  constructor(
    private readonly source: Source,
    private readonly report: Report,
  ) {
    this.#nesting = new Nesting(partAt(source.at(0), { kind: 'root' }), source.limits, report);
    this.#syntax = tagSyntaxOf(source.text);
  }

  scan(): File {
    const { text, at } = this.source;
    const next = (): RegExpExecArray | null => matchAt(this.#syntax.opener, text, this.#offset);
    for (let match = next(); match; match = next()) this.#read(match);
    this.#textUpTo(text.length);
    this.#nesting.finish(at(text.length).line);
    const { root } = this.#nesting;
    stripWhiteSpace(root, this.#header.stripsWhiteSpace);
    return { path: root.at.file, parts: root.children, header: this.#header };
  }

  /** Reads the text before an opener, and what the opener begins. */
  #read(match: RegExpExecArray): void {
    const [opener, slash, name] = match;
    const at = this.source.at(match.index);
    if (opener !== '${') this.source.countNode?.(match.index);
    if (name !== 'ftl' || slash) this.#textUpTo(match.index);
    else if (this.#offset > 0 || this.source.text.slice(0, match.index).trim())
      this.report(syntaxError('<#ftl> must come first in its file', at));
    this.#offset = match.index + opener.length;
    if (opener.endsWith('{')) this.#interpolation(opener, at);
    else if (opener.endsWith('--')) this.#comment(at);
    else if (slash) this.#endTag(name, at);
    else this.#startTag(name, at);
  }

  /** The line of the last character that was read. */
  get #line(): number {
    return this.source.at(this.#offset - 1).line;
  }

  #part(at: Position, head: Head): Part {
    return partAt(at, head, this.#line);
  }

  #textUpTo(end: number): void {
    const start = this.#offset;
    this.#offset = end;
    const text = this.source.text.slice(start, end);
    const loose = this.#header.isStrict ? -1 : text.search(WITHOUT_HASH);
    if (loose >= 0) {
      const hint = 'Write <#if> for <if>, and so on.';
      this.report(unsupported('directive without "#"', this.source.at(start + loose), hint));
    }
    const isStripped = this.#header.stripsText && this.#nesting.isAtRoot;
    if (text && !isStripped) this.#nesting.add(this.#part(this.source.at(start), { kind: 'text', text }));
  }

  #comment(at: Position): void {
    this.#unparsed(this.#syntax.commentEnd, `This comment has no closing "--${this.#syntax.closer}"`, at);
    this.#nesting.add(this.#part(at, { kind: 'comment' }));
  }

  /** Reads up to and including `end`, and returns the text before it. */
  #unparsed(end: RegExp, reasonIfMissing: string, at: Position): string {
    const { text } = this.source;
    const start = this.#offset;
    const match = matchAt(end, text, start);
    if (!match) {
      this.report(syntaxError(reasonIfMissing, at));
      this.#nesting.excuseEndTags();
    }
    this.#offset = match ? end.lastIndex : text.length;
    return text.slice(start, match?.index);
  }

  #interpolation(opener: string, at: Position): void {
    const reader = new TermReader(this.source, this.#offset);
    let head: Head;
    try {
      head = { kind: 'interpolation', value: reader.interpolation(opener) };
      this.#offset = reader.offset;
    } catch (error) {
      this.report(recoverable(error, at), { mayChangeInserts: false });
      head = { kind: 'interpolation', value: brokenTerm(at) };
      this.#offset = endOfBrokenTag(this.source.text, this.#offset, '}');
    }
    this.#nesting.add(this.#part(at, head));
  }

  /** `written` is the name of a directive. A call has none. */
  #startTag(written: string | undefined, at: Position): void {
    const start = this.#offset;
    const name = written?.toLowerCase();
    try {
      const { head, isEmpty } = this.#readHead(written, at);
      const isBlock = name !== undefined && Object.hasOwn(BLOCK_HEADS, name);
      if (isEmpty && isBlock && name !== 'macro') throw syntaxError(`<#${written}> cannot end with "/>"`, at);
      this.#addTag(head, at, isBlock || name === undefined, isEmpty);
    } catch (error) {
      this.report(recoverable(error, at));
      this.#skipBrokenTag(name, start, at);
    }
  }

  #readHead(written: string | undefined, at: Position): { head: TagHead; isEmpty: boolean } {
    const read = written === undefined ? readCall : headReaderOf(written, at);
    const { closer } = this.#syntax;
    const reader = new TermReader(this.source, this.#offset, closer);
    const head = read(reader, at);
    if (reader.next.kind !== 'end' || !reader.next.text) {
      const tag = written === undefined && head.kind === 'call' ? `@${head.name}` : `#${written?.toLowerCase()}`;
      reader.expected(`"${closer}" to end <${tag}>`);
    }
    const isEmpty = reader.take().text.startsWith('/');
    this.#offset = reader.offset;
    return { head, isEmpty };
  }

  #addTag(head: TagHead, at: Position, takesBody: boolean, isEmpty: boolean): void {
    const nesting = this.#nesting;
    if (head.kind === 'ftl') {
      this.#header = headerOf(head.named);
      this.#offset += matchAt(REST_OF_BLANK_LINE, this.source.text, this.#offset)?.[0].length ?? 0;
      return;
    }
    if (head.kind === 'noparse' || head.kind === 'comment') {
      const text = this.#unparsed(this.#syntax.endTagOf(head.kind), `<#${head.kind}> is never closed`, at);
      return nesting.add(this.#part(at, head.kind === 'noparse' ? { kind: 'text', text } : head));
    }
    const part = this.#part(at, head);
    if (part.kind === 'section') return nesting.openSection(part);
    if (isEmpty || !(takesBody || isCapture(part))) return nesting.add(part);
    nesting.open(part);
    if (part.kind === 'if') nesting.open(this.#part(at, { kind: 'section', name: 'if', term: part.test }));
    if (part.kind === 'attempt') nesting.open(this.#part(at, { kind: 'section', name: 'attempt' }));
  }

  /** Guesses what a start tag with an error was, so that the tags which follow still fit. */
  #skipBrokenTag(name: string | undefined, start: number, at: Position): void {
    const { text } = this.source;
    const { closer } = this.#syntax;
    this.#offset = endOfBrokenTag(text, start, closer);
    if (name !== undefined && Object.hasOwn(SECTION_OWNERS, name)) {
      const term = name === 'elseif' || name === 'case' ? brokenTerm(at) : undefined;
      return this.#addTag({ kind: 'section', name, term }, at, false, false);
    }
    const tag = name === undefined ? `@${matchAt(CALLEE, text, start)?.[0]}` : `#${name}`;
    const part = this.#part(at, { kind: 'broken', tag });
    const isEmpty = text.endsWith(`/${closer}`, this.#offset);
    const isBlock = name === undefined || Object.hasOwn(BLOCK_HEADS, name);
    if (!isEmpty && (isBlock || matchAt(this.#syntax.endTagOf(name), text, this.#offset)))
      return this.#nesting.open(part);
    this.#nesting.add(part);
    if (name !== undefined) this.#nesting.excuseStartTag(Object.hasOwn(HEADS, name) ? tag : ANY_TAG);
  }

  #endTag(name: string | undefined, at: Position): void {
    const rest = matchAt(this.#syntax.restOfEndTag, this.source.text, this.#offset);
    if (!rest) this.report(syntaxError(`This end tag has no "${this.#syntax.closer}"`, at));
    const [read = '', callee = ''] = rest ?? [];
    this.#offset += read.length;
    const sign = name === undefined ? '@' : `#${name.toLowerCase()}`;
    this.#nesting.close(sign + callee, at, this.#line);
  }
}
