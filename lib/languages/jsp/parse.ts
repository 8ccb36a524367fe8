import {
  charsetOf,
  exceeded,
  extensionOf,
  locate,
  locator,
  markupEncoding,
  NodeCounter,
  Prefixes,
  resolvePath,
  type ParseContext,
  type Position,
  type Syntax,
} from '../../engine/plugin.js';
import { JavaImports } from '../../java/methods/imports.js';
import { checkDirective, declaredEncoding, SWITCHES, type Switch } from './directives.js';
import { TemplateLiterals } from './literals.js';
import { fail, Scanner, type Surroundings } from './scanner.js';

/** The HTML/JSP syntax. Tags are found wherever they stand, since pages put them in titles, scripts and attributes. */
export function parseJsp(path: string, context: ParseContext): Syntax[] {
  for (const switches = new Set<Switch>(); ;) {
    const nodes: Syntax[] = [];
    try {
      const unit = new Unit(context, switches);
      unit.parseFile(path, nodes, 0);
      return withGuards(nodes, unit.imports);
    } catch (error) {
      if (error !== SWITCHED) throw error;
    }
  }
}

/** An import holds for the text before it too, so the classes are looked for when all has been read. */
function withGuards(nodes: readonly Syntax[], imports: JavaImports): Syntax[] {
  return nodes.map((node) => {
    if (node.kind === 'text') return node;
    if (node.kind === 'output') return { ...node, value: imports.guard(node.value) };
    const attributes = new Map([...node.attributes].map(([name, value]) => [name, imports.guard(value)]));
    return { ...node, attributes, children: withGuards(node.children, imports) };
  });
}

/** A page directive holds for the text before it too, so one that changes the syntax starts the parse again. */
const SWITCHED = Symbol('switched');

/** An include costs at least this much of the size limit, so that tiny files cannot include each other for long. */
const INCLUDE_COST = 1024;

/** A template and the files that it includes, which share their prefixes and their page directive. */
class Unit implements Surroundings {
  readonly prefixes: Prefixes;
  readonly undeclared = new Map<string, Position>();
  readonly imports = new JavaImports();
  readonly literals = new TemplateLiterals();
  #size = 0;
  readonly #nodes: NodeCounter;
  readonly #open: string[] = [];
  /** The texts of the open files. */
  readonly #texts: string[] = [];

  constructor(
    private readonly context: ParseContext,
    readonly switches: Set<Switch>,
  ) {
    this.prefixes = new Prefixes(context.libraries);
    this.#nodes = new NodeCounter(context.limits);
  }

  parseFile(path: string, into: Syntax[], depth: number): void {
    const { limits } = this.context;
    const open = this.#open;
    if (open.includes(path)) fail(`${path} includes itself: ${[...open, path].join(' > ')}`, undefined);
    if (open.length >= limits.nesting) throw exceeded(limits, 'nesting', 'The nesting of includes');
    const text = this.context.read(path, (ascii, isUtf8) => this.#encodingOf(path, ascii, isUtf8));
    this.#size += Math.max(text.length, open.length > 0 ? Math.min(INCLUDE_COST, limits.fileSize / 16384) : 0);
    if (this.#size > limits.fileSize) throw exceeded(limits, 'fileSize', `${open[0] ?? path} with its includes`);
    open.push(path);
    this.#texts.push(text);
    const isJsp = open.some((file) => extensionOf(file).startsWith('.jsp'));
    const at = locator(path, text);
    const options = { limits, at, countNode: this.#nodes.forFile(at), ...this.prefixes.functions };
    new Scanner(text, options, this, { into, depth, isJsp }).scan();
    open.pop();
    this.#texts.pop();
  }

  /** What a file declares, or else what the nearest including file does. */
  #encodingOf(path: string, ascii: string, isUtf8: boolean): string | undefined {
    const declaredIn = (text: string): string | undefined =>
      declaredEncoding(text) ?? markupEncoding(path, text, isUtf8);
    // An including file that is all ASCII gets away with a name that means nothing.
    return declaredIn(ascii) ?? this.#texts.map(declaredIn).findLast((label) => label && charsetOf(label));
  }

  directive(name: string, attributes: ReadonlyMap<string, string>, at: Position, into: Syntax[], depth: number): void {
    checkDirective(name, attributes, at);
    if (name === 'taglib') {
      const prefix = attributes.get('prefix')!;
      const used = this.undeclared.get(prefix);
      if (used) fail(`The prefix "${prefix}" is used before its taglib directive`, used, 'Move the directive up.');
      this.prefixes.declare(prefix, (attributes.get('uri') ?? attributes.get('tagdir')!).trim());
    } else if (name === 'page') {
      this.imports.add(attributes.get('import') ?? '');
      const added = SWITCHES.filter((key) => attributes.get(key)?.toLowerCase() === 'true' && !this.switches.has(key));
      for (const key of added) this.switches.add(key);
      if (added.length > 0) throw SWITCHED;
    } else {
      try {
        this.parseFile(resolvePath(attributes.get('file')!, at.file), into, depth);
      } catch (error) {
        throw error === SWITCHED ? error : locate(error, at);
      }
    }
  }
}
