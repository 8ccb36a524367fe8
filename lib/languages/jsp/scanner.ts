import {
  exceeded,
  TileworkError,
  type Element,
  type ParseOptions,
  type Position,
  type Prefixes,
  type Syntax,
} from '../../engine/plugin.js';
import { parseEmbedded } from '../el/parse.js';
import { readAttributes } from './attributes.js';
import type { Switch } from './directives.js';
import { LITERAL_ADVICE, type TemplateLiterals } from './literals.js';
import { readScriptlet } from './scriptlets.js';
import { explainUnknownTag } from './unknown-tags.js';

/** What a file shares with the files around it. */
export interface Surroundings {
  readonly prefixes: Prefixes;
  /** Where each prefix that was taken for text first stood. */
  readonly undeclared: Map<string, Position>;
  readonly switches: ReadonlySet<Switch>;
  readonly literals: TemplateLiterals;
  directive(name: string, attributes: ReadonlyMap<string, string>, at: Position, into: Syntax[], depth: number): void;
}

const NAME = '[A-Za-z_\\xc0-\\uffff][\\w.\\xc0-\\uffff-]*';

/** Everything that is not plain text. */
const SPECIAL = `<%--|<%@\\s*(\\w*)|<%|<\\\\%|\\\\[$#]\\{?|\\$\\{|<!\\[CDATA\\[|<(/?)(${NAME}):(${NAME})`;

/** Jasper cuts text before each `<` and drops the pieces that are blank, which can only be a run's first. */
const BLANK_PIECE = /^[ \t\r\n\f]+(?=<(?!\\%)|$)/;

const TAG_END = /\s*>/y;
const DIRECTIVE_END = /\s*<\/jsp:directive\.\w+\s*>/y;

/** The deepest nesting of tags that the compiler's stack is sure to hold, whatever the option says. */
const DEEPEST = 300;

/** Reads one file into text, outputs and elements. */
export class Scanner {
  readonly #open: Element[] = [];
  readonly #el: boolean;
  /** Just past the last thing that was not text. */
  #offset = 0;

  constructor(
    private readonly text: string,
    private readonly options: ParseOptions,
    private readonly unit: Surroundings,
    private readonly file: { readonly into: Syntax[]; readonly depth: number; readonly isJsp: boolean },
  ) {
    this.#el = !unit.switches.has('isELIgnored');
  }

  scan(): void {
    const special = new RegExp(SPECIAL, 'g');
    for (let match; (match = special.exec(this.text));) {
      if (this.#isText(match)) continue;
      // A value counts by what is in it.
      if (match[0] !== '${') this.options.countNode?.(match.index);
      this.#addText(match.index);
      special.lastIndex = this.#offset = this.#read(match, special.lastIndex);
    }
    this.#addText(this.text.length);
    const { written, at } = this.#open.at(-1) ?? {};
    if (written) fail(`<${written}> is never closed`, at, `Add </${written}>, or end the tag with "/>".`);
  }

  get #siblings(): Syntax[] {
    return this.#open.at(-1)?.children ?? this.file.into;
  }

  #isText({ 0: found, 3: prefix, index }: RegExpExecArray): boolean {
    const { prefixes, undeclared } = this.unit;
    if (prefix === undefined) {
      if (found === '<![CDATA[') return this.#open.at(-1)?.written !== 'jsp:text';
      return found === '${' ? !this.#el : found.includes('\\');
    }
    if (prefixes.has(prefix)) return false;
    if (!undeclared.has(prefix)) undeclared.set(prefix, this.options.at(index));
    return true;
  }

  #addText(end: number): void {
    let text = this.text.slice(this.#offset, end);
    if (this.unit.switches.has('trimDirectiveWhitespaces')) text = text.replace(BLANK_PIECE, '');
    if (text.includes('\\')) {
      // Outside JSP files a backslash guards only `${`, so that the `\$` of a script's regexp survives.
      const guard = this.file.isJsp ? /\\(?=[$#])/ : /\\(?=\$\{)/;
      text = (this.#el ? text.split(guard).join('') : text).split('<\\%').join('<%');
    }
    if (text) this.#siblings.push({ kind: 'text', text });
    this.unit.literals.addText(text);
  }

  /** Reads what begins with `match`, from `offset` which is just past it. Returns where it ends. */
  #read({ 0: found, 1: directive, 2: slash, 3: prefix, 4: name, index }: RegExpExecArray, offset: number): number {
    const { text, options } = this;
    const at = options.at(index);
    if (found === '<%--' || found === '<![CDATA[') {
      const [what, closer] = found === '<%--' ? ['comment', '--%>'] : ['CDATA section', ']]>'];
      const end = text.indexOf(closer, offset);
      if (end < 0) fail(`This ${what} has no closing "${closer}"`, at);
      if (found !== '<%--') this.#siblings.push({ kind: 'text', text: text.slice(offset, end) });
      return end + closer.length;
    }
    if (found === '${') return this.#output(index, offset);
    if (found === '<%') {
      const { expression, end } = readScriptlet(text, index, options);
      if (expression) this.#siblings.push({ kind: 'output', value: expression, at });
      return end;
    }
    if (directive !== undefined) return this.#directive(directive, offset, at);
    if (slash) return this.#endTag(`${prefix}:${name}`, offset, at);
    if (prefix !== 'jsp' || !name!.startsWith('directive.')) return this.#startTag(prefix!, name!, offset, at);
    const end = this.#directive(name!.slice('directive.'.length), offset, at);
    return this.#after(DIRECTIVE_END, end) ?? end;
  }

  /** Reads the `${…}` at `start`, whose expression begins at `offset`. */
  #output(start: number, offset: number): number {
    const { literals } = this.unit;
    const advised: ParseOptions['at'] = (place) => ({ ...this.options.at(place), advice: LITERAL_ADVICE });
    const options = literals.isInside ? { ...this.options, at: advised } : this.options;
    const { expression, end } = parseEmbedded(this.text, offset, options);
    this.#siblings.push({ kind: 'output', value: expression, at: options.at(start) });
    literals.addValue();
    return end;
  }

  #directive(name: string, offset: number, at: Position): number {
    const { attributes, end } = readAttributes(this.text, offset, `%@ ${name} %`, this.options, false);
    const values = new Map<string, string>();
    for (const [key, value] of attributes) {
      if (value.kind !== 'constant') fail(`The attribute "${key}" of a directive must be plain text`, at);
      values.set(key, String(value.value));
    }
    this.unit.directive(name, values, at, this.#siblings, this.file.depth + this.#open.length);
    return end;
  }

  #startTag(prefix: string, name: string, offset: number, at: Position): number {
    const { limits } = this.options;
    const written = `${prefix}:${name}`;
    const tag = this.#tag(prefix, name, at);
    const { attributes, closer, end } = readAttributes(this.text, offset, written, this.options, this.#el);
    const element: Element = { kind: 'element', written, name, tag, attributes, children: [], at };
    const depth = this.file.depth + this.#open.length;
    if (depth >= limits.nesting) throw exceeded(limits, 'nesting', 'The nesting of tags', at);
    if (depth >= DEEPEST)
      throw new TileworkError('LIMIT_EXCEEDED', `Tags exceed the highest nesting limit, ${DEEPEST}`, { at });
    this.#siblings.push(element);
    if (closer === '>') this.#open.push(element);
    else if (closer !== '/>') fail(`The tag <${written}> ends in "%>"`, at);
    return end;
  }

  #tag(prefix: string, name: string, at: Position): Element['tag'] {
    try {
      return this.unit.prefixes.tag(prefix, name, `${prefix}:${name}`, at);
    } catch (error) {
      throw explainUnknownTag(error, prefix, name, at);
    }
  }

  #endTag(written: string, offset: number, at: Position): number {
    const open = this.#open.pop() ?? fail(`</${written}> closes a tag that is not open`, at);
    if (open.written !== written)
      fail(`Expected </${open.written}> for the tag on line ${open.at.line}, but found </${written}>`, at);
    return this.#after(TAG_END, offset) ?? fail(`The tag </${written}> has no ">" to end it`, at);
  }

  #after(pattern: RegExp, offset: number): number | undefined {
    pattern.lastIndex = offset;
    return pattern.test(this.text) ? pattern.lastIndex : undefined;
  }
}

export function fail(reason: string, at: Position | undefined, hint?: string): never {
  throw new TileworkError('TEMPLATE_SYNTAX', reason, { at, hint });
}
