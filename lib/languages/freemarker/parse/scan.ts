import { didYouMean, exceeded, locator, type Limits, type NodeCounter, type Position } from '../../../engine/plugin.js';
import { BLOCKS, callHeader, HEADERS } from './headers.js';
import { headerOf } from './parameters.js';
import { fail, isCapture, partAt, unsupported, type File, type Part } from './parts.js';
import { TermReader } from './terms.js';
import type { Source } from './tokens.js';
import { stripWhiteSpace } from './white-space.js';

/** How tags are written. `special` finds everything that is not plain text. */
interface TagSyntax {
  readonly closer: '>' | ']';
  readonly special: RegExp;
  readonly commentEnd: RegExp;
  /** What follows the `/#name` or the `/@` of an end tag. */
  readonly endTag: RegExp;
  /** The end tag of a directive whose body is not parsed. */
  end(name: string): RegExp;
}

const ANGLE: TagSyntax = {
  closer: '>',
  special: /<#--|[$#]\{|<(\/?)(?:@|#([A-Za-z_]+))/g,
  commentEnd: /-->/g,
  endTag: /([^\s<>]*)\s*>/y,
  end: (name) => new RegExp(String.raw`</#${name}\s*>`, 'gi'),
};

/** That of a file that begins with `[#ftl]`. */
const SQUARE: TagSyntax = {
  closer: ']',
  special: /\[#--|[$#]\{|\[(\/?)(?:@|#([A-Za-z_]+))/g,
  commentEnd: /--\]/g,
  endTag: /([^\s[\]]*)\s*\]/y,
  end: (name) => new RegExp(String.raw`\[/#${name}\s*\]`, 'gi'),
};

/** A directive as it may be written under `strict_syntax=false`. */
const WITHOUT_HASH = new RegExp(
  `<(?:${Object.keys(HEADERS)
    .filter((name) => name.length > 2)
    .join('|')}|if)[\\s>]`,
);

/** The directive that each kind of section divides. */
const OWNERS: Readonly<Record<string, string>> = {
  elseif: 'if',
  else: 'if',
  case: 'switch',
  default: 'switch',
  recover: 'attempt',
};
const SECTIONS = ['branch', 'else', 'case', 'default', 'block', 'recover'];

export function declaredEncoding(ascii: string): string | undefined {
  return /^\s*[<[]#ftl\s[^>\]]*?\bencoding\s*=\s*["']([\w.:-]+)/.exec(ascii.slice(0, 4096))?.[1];
}

/** Reads one FreeMarker file, and strips its white space. */
export function scan(path: string, text: string, limits: Limits, nodes: NodeCounter): File {
  const at = locator(path, text);
  return new Scanner({ text, limits, at, countNode: nodes.forFile(at) }).scan();
}

class Scanner {
  readonly #root: Part;
  readonly #open: Part[];
  readonly #syntax: TagSyntax;
  #header = headerOf([]);
  #depth = 0;
  #offset = 0;

  constructor(private readonly source: Source) {
    this.#root = partAt('root', source.at(0));
    this.#open = [this.#root];
    this.#syntax = /^\s*\[#ftl\b/.test(source.text) ? SQUARE : ANGLE;
  }

  scan(): File {
    const { text, at } = this.source;
    const special = new RegExp(this.#syntax.special);
    for (let match; (match = special.exec(text)); special.lastIndex = this.#offset) {
      const [found, slash, name] = match;
      const here = at(match.index);
      if (found !== '${') this.source.countNode?.(match.index);
      if (name !== 'ftl' || slash) this.#text(match.index);
      else if (this.#offset > 0 || text.slice(0, match.index).trim()) fail('<#ftl> must come first in its file', here);
      this.#offset = special.lastIndex;
      if (found.endsWith('{')) this.#interpolation(found, here);
      else if (found.endsWith('--'))
        this.#until(
          this.#syntax.commentEnd,
          partAt('comment', here),
          `This comment has no closing "--${this.#syntax.closer}"`,
        );
      else if (slash) this.#close(name?.toLowerCase(), here);
      else this.#tag(name, here);
    }
    this.#text(text.length);
    this.#closeImplied(at(text.length));
    if (this.#top !== this.#root) fail(`<${spelled(this.#top)}> is never closed`, this.#top.at);
    stripWhiteSpace(this.#root, this.#header.stripsWhiteSpace);
    return { path: this.#root.at.file, parts: this.#root.children, header: this.#header };
  }

  get #top(): Part {
    return this.#open.at(-1)!;
  }

  #add(part: Part): void {
    if (this.#top.kind === 'switch' && !SECTIONS.includes(part.kind)) {
      if (part.kind === 'comment' || (part.kind === 'text' && !part.text.trim())) return;
      fail('Expected <#case> or <#default>', part.at);
    }
    part.endLine = this.source.at(this.#offset - 1).line;
    this.#top.children.push(part);
  }

  #enter(part: Part): void {
    const { limits } = this.source;
    if (!SECTIONS.includes(part.kind) && ++this.#depth > limits.nesting)
      throw exceeded(limits, 'nesting', 'The nesting of tags', part.at);
    this.#add(part);
    this.#open.push(part);
  }

  #leave(endLine: number): void {
    const part = this.#open.pop()!;
    if (SECTIONS.includes(part.kind) || part.kind === 'sep') endLine = part.children.at(-1)?.endLine ?? part.endLine;
    if (!SECTIONS.includes(part.kind)) this.#depth--;
    part.endLine = endLine;
  }

  /** A section has no end tag, and `<#sep>` needs none. */
  #closeImplied({ line }: Position): void {
    while (this.#top.kind === 'sep') this.#leave(line);
    if (SECTIONS.includes(this.#top.kind)) this.#leave(line);
  }

  #text(end: number): void {
    const start = this.#offset;
    this.#offset = end;
    const text = this.source.text.slice(start, end);
    const loose = this.#header.isStrict ? -1 : text.search(WITHOUT_HASH);
    if (loose >= 0)
      throw unsupported('directive without "#"', this.source.at(start + loose), 'Write <#if> for <if>, and so on.');
    const isStripped = this.#header.stripsText && this.#top === this.#root;
    if (text && !isStripped) this.#add(partAt('text', this.source.at(start), { text }));
  }

  #until(closer: RegExp, part: Part, complaint: string): void {
    const start = (closer.lastIndex = this.#offset);
    const { index } = closer.exec(this.source.text) ?? fail(complaint, part.at);
    this.#offset = closer.lastIndex;
    this.#add({ ...part, text: this.source.text.slice(start, index) });
  }

  #interpolation(opener: string, at: Position): void {
    const reader = new TermReader(this.source, this.#offset);
    const terms = [reader.interpolation(opener)];
    this.#offset = reader.offset;
    this.#add(partAt('$', at, { terms }));
  }

  #tag(written: string | undefined, at: Position): void {
    const kind = written?.toLowerCase() ?? '@';
    if (written && !Object.hasOwn(HEADERS, kind))
      throw unsupported(`<#${written}>`, at, didYouMean(kind, Object.keys(HEADERS)));
    const { closer, end } = this.#syntax;
    const reader = new TermReader(this.source, this.#offset, closer);
    const part = partAt(kind, at, (HEADERS[kind] ?? callHeader)(reader));
    if (reader.next.kind !== 'end' || !reader.next.text) reader.expected(`"${closer}" to end <${spelled(part)}>`);
    const isEmpty = reader.take().text.startsWith('/');
    this.#offset = reader.offset;
    if (kind === 'ftl') this.#readHeader(part);
    else if (kind === 'noparse' || kind === 'comment')
      this.#until(end(kind), partAt(kind === 'noparse' ? 'text' : kind, at), `<#${kind}> is never closed`);
    else if (kind === 'call') this.#add({ ...part, kind: '@' });
    else if (Object.hasOwn(OWNERS, kind)) this.#section(part);
    else if (isEmpty || !(kind === '@' || Object.hasOwn(BLOCKS, kind) || isCapture(part))) {
      if (Object.hasOwn(BLOCKS, kind) && kind !== 'macro') fail(`<#${written}> cannot end with "/>"`, at);
      this.#add(part);
    } else {
      this.#enter(part);
      if (kind === 'if') this.#enter(partAt('branch', at, { terms: part.terms }));
      if (kind === 'attempt') this.#enter(partAt('block', at));
    }
  }

  #readHeader({ bindings }: Part): void {
    this.#header = headerOf(bindings);
    const restOfLine = /[ \t]*(?:\r\n?|\n)/y;
    restOfLine.lastIndex = this.#offset;
    if (restOfLine.test(this.source.text)) this.#offset = restOfLine.lastIndex;
  }

  #section(part: Part): void {
    const { kind, at } = part;
    this.#closeImplied(at);
    const owner = this.#top;
    if (kind === 'else' && owner.kind === 'list') {
      Object.assign(owner, partAt('listelse', owner.at, { children: [{ ...owner, endLine: at.line }] }));
      return this.#enter(part);
    }
    if (owner.kind !== OWNERS[kind]) fail(`<#${kind}> must be directly inside <#${OWNERS[kind]}>`, at);
    const last = owner.children.at(-1);
    const isLate = owner.kind === 'if' ? last!.terms.length === 0 : kind === 'recover' && last!.kind === kind;
    if (isLate || (kind === 'default' && owner.children.some((child) => child.kind === kind)))
      fail(`<#${kind}> comes after the last section of <#${owner.kind}>`, at);
    this.#enter(owner.kind === 'if' ? { ...part, kind: 'branch' } : part);
  }

  #close(name: string | undefined, at: Position): void {
    const rest = this.#syntax.endTag;
    rest.lastIndex = this.#offset;
    const [, callee = ''] = rest.exec(this.source.text) ?? fail(`This end tag has no "${this.#syntax.closer}"`, at);
    this.#offset = rest.lastIndex;
    const found = (name === undefined ? '@' : `#${name}`) + callee;
    if (name !== 'sep') this.#closeImplied(at);
    const open = this.#top;
    if (open === this.#root) fail(`</${found}> closes a tag that is not open`, at);
    const ends = [spelled(open), open.kind === '@' ? '@' : open.kind === 'attempt' && '#recover'];
    if (!ends.includes(found))
      fail(`Expected </${spelled(open)}> for the tag on line ${open.at.line}, but found </${found}>`, at);
    if (open.kind === 'attempt' && open.children.length < 2) fail('<#attempt> needs a <#recover>', open.at);
    this.#leave(this.source.at(this.#offset - 1).line);
  }
}

function spelled({ kind, text }: Part): string {
  return kind === '@' ? `@${text}` : `#${kind === 'listelse' ? 'list' : kind}`;
}
