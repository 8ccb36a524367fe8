// The parser of the HTML/JSP syntax. It finds tags anywhere, since pages put them in scripts and attributes too.

import {
  charsetOf,
  extensionOf,
  limitExceeded,
  locate,
  locator,
  markupEncoding,
  NodeCounter,
  Prefixes,
  reportOrThrow,
  resolvePath,
  syntaxError,
  type ParseContext,
  type Position,
  type Syntax,
} from '../../engine/plugin.js';
import { JavaImports } from '../../java/expressions/java-imports.js';
import { declaredEncoding, meaningOf, type Directive, type Switch } from './directives.js';
import { SKIPS_STRUCTURE } from './errors.js';
import { Scanner, type Destination, type TranslationUnit } from './scanner.js';
import { TemplateLiterals } from './template-literals.js';

/** Thrown to start the parse again: a page directive has changed the syntax, also for the text before it. */
const RESTART = Symbol('restart');

/** An include counts as at least this many characters, so that tiny files cannot include each other for long. */
const INCLUDE_COST = 1024;
/** Under a lower size limit the cost is lower too, so that this many includes always fit. */
const INCLUDES_THAT_FIT = 16384;

export function parseJsp(path: string, context: ParseContext): Syntax[] {
  const switches = new Set<Switch>();
  for (;;) {
    const nodes: Syntax[] = [];
    try {
      const parser = new JspParser(context, switches);
      parser.parseFile(path, { nodes, depth: 0 });
      return guardImportedClasses(nodes, parser.imports);
    } catch (error) {
      if (error !== RESTART) throw error;
    }
  }
}

/** An import holds for the text before it too, so its classes are looked for once everything has been read. */
function guardImportedClasses(nodes: readonly Syntax[], imports: JavaImports): Syntax[] {
  return nodes.map((node) => {
    if (node.kind === 'text') return node;
    if (node.kind === 'output') return { ...node, value: imports.guard(node.value) };
    const attributes = new Map([...node.attributes].map(([name, value]) => [name, imports.guard(value)]));
    return { ...node, attributes, children: guardImportedClasses(node.children, imports) };
  });
}

class JspParser implements TranslationUnit {
  readonly prefixes: Prefixes;
  readonly undeclared = new Map<string, Position>();
  readonly imports = new JavaImports();
  readonly templateLiterals = new TemplateLiterals();
  readonly #nodeCounter: NodeCounter;
  /** The files that are being read, outermost first. */
  readonly #openFiles: { readonly path: string; readonly text: string }[] = [];
  #size = 0;

  constructor(
    private readonly context: ParseContext,
    readonly switches: Set<Switch>,
  ) {
    this.prefixes = new Prefixes(context.libraries);
    this.#nodeCounter = new NodeCounter(context.limits);
  }

  parseFile(path: string, destination: Destination): void {
    const { limits, report } = this.context;
    const text = this.#readFile(path);
    this.#openFiles.push({ path, text });
    const isJspFile = this.#openFiles.some((file) => extensionOf(file.path).startsWith('.jsp'));
    const at = locator(path, text);
    const options = { limits, report, at, countNode: this.#nodeCounter.forFile(at), ...this.prefixes.functionLookup };
    new Scanner(text, options, this, { ...destination, isJspFile }).scan();
    this.#openFiles.pop();
  }

  applyDirective(directive: Directive, destination: Destination): void {
    const meaning = meaningOf(directive);
    if (meaning.kind === 'taglib') this.#declarePrefix(meaning.prefix, meaning.uri);
    else if (meaning.kind === 'include') this.#include(meaning.file, directive.at, destination);
    else {
      this.imports.add(meaning.imports);
      const added = meaning.switches.filter((name) => !this.switches.has(name));
      for (const name of added) this.switches.add(name);
      if (added.length > 0) throw RESTART;
    }
  }

  #declarePrefix(prefix: string, uri: string): void {
    const usedAt = this.undeclared.get(prefix);
    if (usedAt) {
      const reason = `The prefix "${prefix}" is used before its taglib directive`;
      reportOrThrow(this.context, syntaxError(reason, usedAt, 'Move the directive up.'), SKIPS_STRUCTURE);
    }
    this.prefixes.declare(prefix, uri);
  }

  #include(file: string, at: Position, destination: Destination): void {
    try {
      this.parseFile(resolvePath(file, at.file), destination);
    } catch (error) {
      throw error === RESTART ? error : locate(error, at);
    }
  }

  #readFile(path: string): string {
    const { limits } = this.context;
    const includers = this.#openFiles.map((file) => file.path);
    if (includers.includes(path))
      throw syntaxError(`${path} includes itself: ${[...includers, path].join(' > ')}`, undefined);
    if (includers.length >= limits.nesting) throw limitExceeded(limits, 'nesting', 'The nesting of includes');
    const text = this.context.read(path, (ascii, isUtf8) => this.#encodingOf(path, ascii, isUtf8));
    const leastCost = includers.length > 0 ? Math.min(INCLUDE_COST, limits.fileSize / INCLUDES_THAT_FIT) : 0;
    this.#size += Math.max(text.length, leastCost);
    if (this.#size > limits.fileSize)
      throw limitExceeded(limits, 'fileSize', `${includers[0] ?? path} with its includes`);
    return text;
  }

  /** The encoding that a file declares, or else the one that the nearest including file declares. */
  #encodingOf(path: string, ascii: string, isUtf8: boolean): string | undefined {
    const declaredIn = (text: string): string | undefined =>
      declaredEncoding(text) ?? markupEncoding(path, text, isUtf8, this.context);
    // An including file that is all ASCII may have named an encoding that does not exist.
    const exists = (label: string | undefined): boolean => Boolean(label && charsetOf(label));
    return declaredIn(ascii) ?? this.#openFiles.map(({ text }) => declaredIn(text)).findLast(exists);
  }
}
