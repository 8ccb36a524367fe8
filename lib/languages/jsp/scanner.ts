import {
  limitExceeded,
  matchAt,
  reportOrThrow,
  SKIPPED_TAG,
  SKIPPED_VALUE,
  syntaxError,
  TileworkError,
  type CompiledTag,
  type Element,
  type Position,
  type Prefixes,
  type Syntax,
} from '../../engine/plugin.js';
import { parseEmbedded, type Parsed } from '../el/parse.js';
import { readAttributes, skipAttributes, type AttributeList } from './attributes.js';
import type { Directive, Switch } from './directives.js';
import { SKIPS_STRUCTURE, SKIPS_VALUE, type JspOptions } from './errors.js';
import { OpenTags } from './open-tags.js';
import { readScriptlet } from './scriptlets.js';
import { TEMPLATE_LITERAL_ADVICE, type TemplateLiterals } from './template-literals.js';
import { explainUnknownTag, mayBeMeantToInsert } from './unknown-tags.js';

/** A template and the files that it includes, which share their prefixes and their page directive. */
export interface TranslationUnit {
  readonly prefixes: Prefixes;
  /** The first use of each prefix that was not declared, and so was taken for text. */
  readonly undeclared: Map<string, Position>;
  readonly switches: ReadonlySet<Switch>;
  readonly templateLiterals: TemplateLiterals;
  /** An included file goes to the `destination`. */
  applyDirective(directive: Directive, destination: Destination): void;
}

/** Where the nodes of a file go. */
export interface Destination {
  readonly nodes: Syntax[];
  /** The number of tags around them. */
  readonly depth: number;
}

const NAME = String.raw`[A-Za-z_\xc0-\uffff][\w.\xc0-\uffff-]*`;

/** The beginning of anything that may not be plain text. */
const SPECIAL = [
  '<%--',
  String.raw`<%@\s*(\w*)`, // A directive, with its name.
  '<%',
  String.raw`<\\%|\\[$#]\{?`, // Escapes, which stay part of the text.
  String.raw`\$\{`,
  String.raw`<!\[CDATA\[`,
  `<(/?)(${NAME}):(${NAME})`, // A tag, with its slash, its prefix and its name.
].join('|');

/** Jasper cuts text before each `<`, and drops the pieces that are blank. Only the first piece can be. */
const BLANK_PIECE = /^[ \t\r\n\f]+(?=<(?!\\%)|$)/;

const TAG_END = /\s*>/y;
const DIRECTIVE_END = /\s*<\/jsp:directive\.\w+\s*>/y;
/** The rest of an expression that has an error: up to the first brace on its line that is outside quotes. */
const REST_OF_EXPRESSION = /(?:'[^'\n]{0,500}'|"[^"\n]{0,500}"|[^}'"\n]){0,2000}\}|[^}\n]{0,2000}\}/y;

/** The deepest nesting of tags that the compiler's stack is sure to hold, whatever the option says. */
const MAX_DEPTH = 300;

/** Reads one file into text, outputs and elements. Each method that reads something returns the offset of its end. */
export class Scanner {
  readonly #tags: OpenTags;
  readonly #hasExpressions: boolean;

  /** `isJspFile` is true for a .jsp file and for all that one includes. */
  constructor(
    private readonly text: string,
    private readonly options: JspOptions,
    private readonly unit: TranslationUnit,
    private readonly file: Destination & { readonly isJspFile: boolean },
  ) {
    this.#tags = new OpenTags(file.nodes, options);
    this.#hasExpressions = !unit.switches.has('isELIgnored');
  }

  scan(): void {
    const special = new RegExp(SPECIAL, 'g');
    let textStart = 0;
    for (let match = special.exec(this.text); match; match = special.exec(this.text)) {
      if (this.#isText(match)) continue;
      // An expression is counted by the names and literals in it.
      if (match[0] !== '${') this.options.countNode?.(match.index);
      this.#addText(this.text.slice(textStart, match.index));
      textStart = this.#read(match);
      special.lastIndex = textStart;
    }
    this.#addText(this.text.slice(textStart));
    this.#tags.endOfFile();
  }

  get #depth(): number {
    return this.file.depth + this.#tags.depth;
  }

  #isText({ 0: found, 3: prefix, index }: RegExpExecArray): boolean {
    const { prefixes, undeclared } = this.unit;
    if (found === '<![CDATA[') return this.#tags.innermost?.written !== 'jsp:text';
    if (found === '${') return !this.#hasExpressions;
    if (prefix === undefined) return found.includes('\\');
    if (prefixes.has(prefix)) return false;
    if (!undeclared.has(prefix)) undeclared.set(prefix, this.options.at(index));
    return true;
  }

  #addText(written: string): void {
    let text = written;
    if (this.unit.switches.has('trimDirectiveWhitespaces')) text = text.replace(BLANK_PIECE, '');
    if (text.includes('\\')) {
      // Outside JSP files a backslash escapes only `${`, so that the `\$` of a script's regular expression survives.
      const escape = this.file.isJspFile ? /\\(?=[$#])/ : /\\(?=\$\{)/;
      if (this.#hasExpressions) text = text.split(escape).join('');
      text = text.split('<\\%').join('<%');
    }
    if (text) this.#tags.siblings.push({ kind: 'text', text });
    this.unit.templateLiterals.addText(text);
  }

  #read(match: RegExpExecArray): number {
    const { 0: found, 1: directive, 2: slash, 3: prefix, 4: name, index: start } = match;
    const offset = start + found.length;
    if (found === '${') return this.#output(start, offset);
    const at = this.options.at(start);
    if (directive !== undefined) return this.#directive(directive, offset, at);
    if (prefix === undefined || name === undefined) return this.#delimited(found, start, at);
    if (slash) return this.#endTag(`${prefix}:${name}`, offset, at);
    if (prefix !== 'jsp' || !name.startsWith('directive.')) return this.#startTag(prefix, name, offset, at);
    const end = this.#directive(name.slice('directive.'.length), offset, at);
    return this.#endOf(DIRECTIVE_END, end) ?? end;
  }

  /** A scriptlet, a comment or a CDATA section. One that is never closed takes the rest of the file. */
  #delimited(opener: string, start: number, at: Position): number {
    const { text, options } = this;
    try {
      if (opener === '<%') {
        const { expression, end } = readScriptlet(text, start, options);
        if (expression) this.#tags.siblings.push({ kind: 'output', value: expression, at });
        return end;
      }
      const isComment = opener === '<%--';
      const closer = isComment ? '--%>' : ']]>';
      const contentStart = start + opener.length;
      const contentEnd = text.indexOf(closer, contentStart);
      if (contentEnd < 0)
        throw syntaxError(`This ${isComment ? 'comment' : 'CDATA section'} has no closing "${closer}"`, at);
      if (!isComment) this.#tags.siblings.push({ kind: 'text', text: text.slice(contentStart, contentEnd) });
      return contentEnd + closer.length;
    } catch (error) {
      reportOrThrow(options, error, SKIPS_STRUCTURE);
      this.#tags.stopReporting();
      return text.length;
    }
  }

  /** The `${…}` at `start`, whose expression begins at `offset`. */
  #output(start: number, offset: number): number {
    const { templateLiterals } = this.unit;
    const withAdvice: JspOptions['at'] = (where) => ({ ...this.options.at(where), advice: TEMPLATE_LITERAL_ADVICE });
    const options = templateLiterals.isInside() ? { ...this.options, at: withAdvice } : this.options;
    const { expression, end } = this.#expression(offset, options);
    this.#tags.siblings.push({ kind: 'output', value: expression, at: options.at(start) });
    templateLiterals.addValue();
    return end;
  }

  #expression(offset: number, options: JspOptions): Parsed {
    try {
      return parseEmbedded(this.text, offset, options);
    } catch (error) {
      const end = this.#endOf(REST_OF_EXPRESSION, offset);
      // If its brace was left open, the next one on the line belongs to something else.
      const isClosed = end !== undefined && !/<\/?[\w.-]+:|\$\{/.test(this.text.slice(offset, end));
      reportOrThrow(options, error, isClosed ? SKIPS_VALUE : SKIPS_STRUCTURE);
      return { expression: SKIPPED_VALUE, end: isClosed ? end : offset };
    }
  }

  #directive(name: string, offset: number, at: Position): number {
    let list: AttributeList | undefined;
    try {
      // With any value missing, the directive cannot be applied, so its first error ends it.
      list = readAttributes(this.text, offset, `%@ ${name} %`, { ...this.options, report: undefined }, false);
      const attributes = new Map<string, string>();
      for (const [key, value] of list.attributes) {
        if (value.kind !== 'constant')
          throw syntaxError(`The attribute "${key}" of a directive must be plain text`, at);
        attributes.set(key, String(value.value));
      }
      this.unit.applyDirective({ name, attributes, at }, { nodes: this.#tags.siblings, depth: this.#depth });
    } catch (error) {
      reportOrThrow(this.options, error, SKIPS_STRUCTURE);
      // With a quote missing, the directive may seem to end after the start of a tag.
      if (!list) this.#tags.stopReporting();
    }
    return (list ?? skipAttributes(this.text, offset)).end;
  }

  #startTag(prefix: string, name: string, offset: number, at: Position): number {
    const written = `${prefix}:${name}`;
    let tag = this.#findTag(prefix, name, offset, at);
    let list: AttributeList;
    try {
      list = readAttributes(this.text, offset, written, this.options, this.#hasExpressions);
      if (list.closer === '%>') throw syntaxError(`The tag <${written}> ends in "%>"`, at);
    } catch (error) {
      // Where a slip has cut the name of a tag short, the rest of the name is read as an attribute.
      const isKnockOn = tag === SKIPPED_TAG && error instanceof TileworkError && error.code === 'TEMPLATE_SYNTAX';
      if (!isKnockOn) reportOrThrow(this.options, error, SKIPS_STRUCTURE);
      this.#tags.stopReporting();
      list = skipAttributes(this.text, offset);
      tag = this.#tags.skip(tag);
    }
    this.#checkDepth(at);
    const element: Element = { kind: 'element', written, name, tag, attributes: list.attributes, children: [], at };
    this.#tags.siblings.push(element);
    if (list.closer === '>') this.#tags.open(element);
    return list.end;
  }

  #findTag(prefix: string, name: string, offset: number, at: Position): CompiledTag {
    try {
      return this.unit.prefixes.tag(prefix, name, `${prefix}:${name}`, at);
    } catch (thrown) {
      if (!(thrown instanceof TileworkError)) throw thrown;
      const error = explainUnknownTag(thrown, prefix, name, at);
      const hasBody = skipAttributes(this.text, offset).closer === '>';
      reportOrThrow(this.options, error, { mayChangeInserts: hasBody || mayBeMeantToInsert(error) });
      return SKIPPED_TAG;
    }
  }

  #checkDepth(at: Position): void {
    const { limits } = this.options;
    if (this.#depth >= limits.nesting) throw limitExceeded(limits, 'nesting', 'The nesting of tags', at);
    if (this.#depth >= MAX_DEPTH)
      throw new TileworkError('LIMIT_EXCEEDED', `Tags exceed the highest nesting limit, ${MAX_DEPTH}`, { at });
  }

  #endTag(written: string, offset: number, at: Position): number {
    this.#tags.close(written, at);
    const end = this.#endOf(TAG_END, offset);
    if (end !== undefined) return end;
    reportOrThrow(this.options, syntaxError(`The tag </${written}> has no ">" to end it`, at), SKIPS_VALUE);
    return offset;
  }

  /** Where a sticky pattern ends, if it matches at the offset. */
  #endOf(pattern: RegExp, offset: number): number | undefined {
    return matchAt(pattern, this.text, offset) ? pattern.lastIndex : undefined;
  }
}
