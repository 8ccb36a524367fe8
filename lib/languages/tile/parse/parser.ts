// Builds a template's syntax from the scanner's tokens.

import { HTML, limitExceeded, matchAt, TileworkError, XML } from '../../../engine/plugin.js';
import type { Binding } from '../javascript/nodes.js';
import type { Source } from '../source.js';
import { showsVue } from './browser-frameworks.js';
import { keepsApart } from './comments.js';
import { isDirective } from './directives.js';
import { isServerElement, TEXT_ELEMENTS, VOID_ELEMENTS } from './elements.js';
import { mistakeInTag, mistakeInText, type Mistake } from './foreign.js';
import { Interpolations } from './interpolations.js';
import { NoteTaker } from './notes.js';
import { OpenElements, type OpenElement } from './open-elements.js';
import { Scanner, type StartTagToken, type TagToken, type TokenHandler } from './scanner.js';
import { plainText, type Content, type Element, type Part, type Template } from './syntax.js';
import { elementOf } from './tags.js';

/** However high the limit is set, deeper nesting would fill the stack. */
const MAX_NESTING = 300;

const WHOLE_DOCUMENT = /<(?:!doctype|html|body)\b/i;
const LINE_END = /[\t ]*(?:\r\n?|\n)/y;

export function parseTemplate(source: Source): Template {
  return new TemplateParser(source).parse();
}

class TemplateParser implements TokenHandler {
  readonly #content: Content[] = [];
  readonly #open = new OpenElements();
  readonly #interpolations: Interpolations;
  readonly #mistakes: Mistake[] = [];
  readonly #notes: NoteTaker;
  readonly #runsInBrowser: boolean;
  #setup: Binding[] | undefined;
  /** The text before this offset has been dealt with. */
  #done = 0;
  #hasElements = false;
  #hasHeadSlot = false;

  constructor(private readonly source: Source) {
    this.#interpolations = new Interpolations(source);
    this.#notes = new NoteTaker(source.text, this.#open);
    this.#runsInBrowser = showsVue(source.text);
  }

  get isVerbatim(): boolean {
    const directives = this.#open.parent?.directives;
    return Boolean(directives?.raw ?? directives?.setup);
  }

  parse(): Template {
    const { source } = this;
    new Scanner(source, this.#interpolations, this).run();
    this.#addText(source.text.length);
    this.#requireClosed(this.#open.closeFrom(0));
    // A whole page with nothing for the server in it is what it seems to be, however it is spelt.
    const isPlainPage = !this.#hasElements && this.#interpolations.isEmpty && WHOLE_DOCUMENT.test(source.text);
    if (!isPlainPage) for (const { reason, offset, hint } of this.#mistakes) source.report(reason, offset, hint);
    return { setup: this.#setup ?? [], content: this.#content, hasHeadSlot: this.#hasHeadSlot, notes: this.#notes };
  }

  startTag(tag: StartTagToken): void {
    const name = tag.name.toLowerCase();
    const isEmpty = tag.isSelfClosing || (this.source.root !== XML && VOID_ELEMENTS.includes(name));
    const element = this.isVerbatim ? undefined : this.#addTag(tag);
    if (!isEmpty) this.#open.push(name, element);
    const { limits } = this.source.context;
    if (this.#open.depth > Math.min(limits.nesting, MAX_NESTING))
      throw limitExceeded(limits, 'nesting', 'The nesting of elements', this.source.at(tag.start));
  }

  endTag({ name, start, end }: TagToken): void {
    const { isVerbatim } = this;
    const contentStart = this.#done;
    const isSetup = this.#open.parent?.directives.setup;
    if (!isSetup) this.#addText(start);
    const [closed, ...inside] = this.#open.close(name.toLowerCase());
    this.#requireClosed(inside, name);

    if (closed?.element) {
      closed.element.endTag = this.#partsIn(start, end);
      this.#done = end;
      if (isSetup) this.#readSetup(contentStart, start);
    } else if (!isVerbatim && !closed && /^(?:t:|x-)/.test(name)) {
      this.source.report(`</${name}> closes nothing`, start, `Remove it, or the "/" at the end of its <${name}/>.`);
      this.#done = end;
    } else if (!isVerbatim && name.toLowerCase() === 'head' && this.source.root === HTML) {
      this.#add({ kind: 'endOfHead', start });
    }
  }

  comment(start: number, end: number): void {
    if (this.isVerbatim) return;
    this.#addText(start);
    if (end > this.source.text.length) this.source.report('The comment is never closed', start, 'End it with -->.');
    if (keepsApart(this.source.text, start, end)) this.#add({ kind: 'text', text: '<!---->' });
    this.#done = end;
  }

  unfinishedTag({ name, start, attributes }: StartTagToken): void {
    if (this.isVerbatim || (!isServerElement(name) && !attributes.some(isDirective))) return;
    this.#addText(this.source.text.length);
    this.source.report(`The tag <${name} never ends`, start, 'Close each quote in it, and end it with ">".');
  }

  /** Returns the element, if the content up to its end tag belongs to it. */
  #addTag(tag: StartTagToken): Element | undefined {
    this.#addText(tag.start);
    const hasDirectives = tag.attributes.some(isDirective);
    const isRaw = tag.attributes.some(({ name }) => name === 't:raw');
    // A directive's value is read as JavaScript, which has errors of its own.
    const name = { start: tag.start, end: tag.start + '<'.length + tag.name.length };
    const spans = isRaw ? [] : [name, ...tag.attributes.filter((attribute) => !isDirective(attribute))];
    const parts = spans.flatMap(({ start, end }) => this.#partsIn(start, end));
    if (!isRaw) this.#noteMistakeIn(tag);
    if (!isRaw) this.#notes.addTag(tag);
    if (!hasDirectives && !isServerElement(tag.name) && parts.every(({ kind }) => kind === 'text')) return undefined;

    const element = this.#withEndTag(elementOf(this.source, this.#interpolations, tag), tag);
    for (const { start, end } of spans) this.#notes.addParts(this.#interpolations.partsIn(start, end), start);
    this.#done = tag.end;
    this.#hasElements = true;
    this.#hasHeadSlot ||= isHeadSlot(element);
    this.#checkPlacement(element, tag);
    if (!element.directives.setup) this.#add(element);
    return hasDirectives || element.type !== 'html' ? element : undefined;
  }

  /** A browser ignores the slash in `<div t:if="a"/>`, so such an element is given its end tag. */
  #withEndTag(element: Element, { name, isSelfClosing, attributes }: StartTagToken): Element {
    const isForeign = this.source.root !== HTML || this.#open.has('svg') || this.#open.has('math') || name === 'svg';
    const isLeftOpen = isSelfClosing && !isForeign && !VOID_ELEMENTS.includes(name.toLowerCase());
    const isOurs = element.type === 'html' && attributes.some(isDirective) && !element.directives.raw;
    return isLeftOpen && isOurs && !name.includes('${') ? { ...element, closing: `></${name}>` } : element;
  }

  #checkPlacement({ name, start, directives }: Element, { isSelfClosing }: StartTagToken): void {
    const { source } = this;
    const around = this.#open.innermost;
    if (directives.slot !== undefined && around?.element?.type !== 'component') {
      const hint = around ? `It is inside <${around.name}>. Move it out, or move t:slot there.` : 'Put it in an <x-…>.';
      source.report('t:slot must be on a child of a component', start, hint);
      delete directives.slot;
    }
    if (isSelfClosing && name === 'script')
      source.report('A browser does not end a <script> at "/>"', start, 'Write <script …></script>.');
    if (!directives.setup) return;
    const hint = 'Write one <script t:setup>…</script>, with no other directive, at the top of the file.';
    const isAlone = Object.keys(directives).length === 1 && !this.#open.parent && !this.#setup;
    if (name !== 'script' || !isAlone) source.report('t:setup is out of place', start, hint);
  }

  #readSetup(start: number, end: number): void {
    const { source } = this;
    this.#setup ??= [];
    for (const binding of source.recover(() => source.javascript.setup(start, end)) ?? []) this.#setup.push(binding);
    this.#done += matchAt(LINE_END, source.text, this.#done)?.[0].length ?? 0;
  }

  #noteMistakeIn(tag: StartTagToken): void {
    const { text, root } = this.source;
    const isInComponent = this.#open.innermost?.element?.type === 'component';
    const isInside = (name: string): boolean => this.#open.has(name);
    const around = { text, runsInBrowser: this.#runsInBrowser, isInComponent, isInside };
    const mistake = root === HTML ? mistakeInTag(tag, around) : undefined;
    if (mistake) this.#mistakes.push(mistake);
  }

  #requireClosed(elements: readonly OpenElement[], endTagName?: string): void {
    // The innermost is the likeliest cause.
    const element = elements.findLast((each) => each.element)?.element;
    if (!element) return;
    const { name, start, type } = element;
    const before = endTagName === undefined ? '' : ` before </${endTagName}>`;
    const hint =
      type === 'html'
        ? `An element with a directive needs its end tag: add </${name}>.`
        : `Add </${name}>, or write <${name} />.`;
    this.source.report(`<${name}> is not closed${before}`, start, hint);
  }

  /** Adds the text and the expressions up to `end`. */
  #addText(end: number): void {
    const start = this.#done;
    if (end <= start) return;
    const parts = this.#partsIn(start, end);
    this.#done = end;
    if (!this.isVerbatim) this.#notes.addParts(parts, start);
    const isMarkup = !this.isVerbatim && !TEXT_ELEMENTS.some((name) => this.#open.has(name));
    let offset = start;
    for (const part of parts) {
      this.#add(part);
      const mistake = isMarkup && part.kind === 'text' ? mistakeInText(part.text, offset) : undefined;
      if (mistake) this.#mistakes.push(mistake);
      offset = part.kind === 'text' ? offset + part.text.length : part.end;
    }
  }

  /** An expression's error comes as soon as it is known to count, since it may be the cause of what follows. */
  #partsIn(start: number, end: number): Part[] {
    const parts = this.#interpolations.partsIn(start, end);
    for (const part of parts) {
      if (part.kind !== 'interpolation') continue;
      const { script } = part;
      if (script instanceof TileworkError) this.source.reportError(script);
    }
    return parts;
  }

  #add(content: Content): void {
    const siblings = this.#open.parent?.children ?? this.#content;
    const last = siblings.at(-1);
    if (content.kind === 'text' && last?.kind === 'text')
      siblings[siblings.length - 1] = { ...last, text: last.text + content.text };
    else siblings.push(content);
  }
}

function isHeadSlot({ type, attributes }: Element): boolean {
  const name = attributes.find((attribute) => attribute.name === 'name')?.value;
  return type === 'assets' && (!name || plainText(name) === 'head');
}
