// Reads a template with the files that it includes and imports, and finds the variables of each namespace.

import {
  limitExceeded,
  locator,
  NodeCounter,
  resolvePath,
  type ParseContext,
  type Position,
} from '../../../engine/plugin.js';
import { recoverable, reportTo, throwError, type Report } from './errors.js';
import { declaredEncoding, headerOf } from './parameters.js';
import {
  isAssignment,
  isMacro,
  partAt,
  type File,
  type IncludeOptions,
  type Linked,
  type Namespace,
  type Part,
  type Template,
  type Variant,
} from './parts.js';
import { scan } from './scan.js';
import { namesSpring, SPRING_LIBRARY, springFile } from './spring.js';
import { taglibUriOf, type Term } from './terms.js';
import { bestLocale, variantsOf, type Variants } from './variants.js';

/** An include costs at least this share of the size limit, so that tiny files cannot include each other for long. */
const INCLUDE_SHARE = 1 / 16384;
/** What is inside these may never run. */
const CONDITIONAL: readonly Part['kind'][] = [
  'if',
  'switch',
  'list',
  'foreach',
  'macro',
  'function',
  'attempt',
  'broken',
];

/** Where the parts that are being linked stand. */
interface Surroundings {
  readonly namespace: Namespace;
  /** The files that lead here within the namespace. */
  readonly openFiles: readonly string[];
  readonly depth: number;
  /** Whether the page always gets here. If not, an error in a file that is named here waits until the page does. */
  readonly alwaysRuns: boolean;
}

export function link(path: string, context: ParseContext): Linked {
  return new Linker(context).link(path);
}

class Linker {
  readonly #globals = new Set<string>();
  readonly #taglibs = new Map<string, string>();
  readonly #libraries = new Map<string, Namespace>();
  readonly #nodes: NodeCounter;
  readonly #report: Report;
  #namespaceCount = 0;
  #size = 0;
  readonly #main = this.#newNamespace();

  constructor(private readonly context: ParseContext) {
    this.#nodes = new NodeCounter(context.limits);
    this.#report = reportTo(context);
  }

  link(path: string): Linked {
    const main = this.#main;
    const all = variantsOf(path, this.context.files);
    // A template starts in the default locale. Only a computed include starts one in another, and has chosen its file.
    const defaultLocale = bestLocale([...all.keys()]);
    const variants = new Map([...all].filter(([locale]) => locale === defaultLocale || locale === ''));
    const template = this.#template(path, variants, { namespace: main, openFiles: [], depth: 0, alwaysRuns: true });
    return { template, main, globals: this.#globals, taglibs: this.#taglibs };
  }

  #newNamespace(): Namespace {
    return { id: this.#namespaceCount++, names: new Set(), imports: new Map(), rebound: new Set() };
  }

  /** Every variant is compiled in, since the locale can be set while the page runs. */
  #template(
    path: string,
    paths: Variants,
    around: Surroundings,
    options: IncludeOptions = {},
    at?: Position,
  ): Template {
    const { files } = this.context;
    const defaultLocale = bestLocale([...paths.keys()]);
    const variantOf = (locale: string, file: string): Variant => {
      const isDefault = locale === defaultLocale;
      const mayBeAbsent = locale === '' && (!isDefault || options.isOptional);
      if (mayBeAbsent && !files.exists(file)) return options.isOptional ? textFile(file, '') : 'absent';
      try {
        return this.#file(file, { ...around, alwaysRuns: around.alwaysRuns && isDefault }, options);
      } catch (error) {
        // A missing default is no error yet if the page can set a locale for which there is a file.
        if (isDefault && (paths.size === 1 || files.exists(file))) throw error;
        return recoverable(error, at ?? { file });
      }
    };
    return { path, variants: new Map(Array.from(paths, ([locale, file]) => [locale, variantOf(locale, file)])) };
  }

  #read(path: string, encoding?: string): string {
    const { limits } = this.context;
    const text = this.context.read(path, (ascii) => declaredEncoding(ascii) ?? encoding);
    this.#size += Math.max(text.length, this.#size > 0 ? limits.fileSize * INCLUDE_SHARE : 0);
    if (this.#size > limits.fileSize) throw limitExceeded(limits, 'fileSize', 'A template with its includes');
    return text;
  }

  #file(path: string, around: Surroundings, { encoding, asText }: IncludeOptions): File {
    const text = this.#read(path, encoding);
    if (asText) return textFile(path, text);
    const at = locator(path, text);
    const source = { text, limits: this.context.limits, at, countNode: this.#nodes.forFile(at) };
    const file = scan(source, around.alwaysRuns ? this.#report : throwError);
    this.#linkParts(file.parts, { ...around, openFiles: [...around.openFiles, path] });
    return file;
  }

  #linkParts(parts: readonly Part[], around: Surroundings): void {
    const { limits } = this.context;
    // The scanner has limited the nesting within one file.
    const isInOtherFile = around.openFiles.length + around.namespace.id > 1;
    for (const part of parts) {
      const namesFile = part.kind === 'include' || part.kind === 'import';
      const nests = namesFile || (part.children.length > 0 && part.kind !== 'section');
      const depth = around.depth + Number(nests);
      if (isInOtherFile && depth > limits.nesting)
        throw limitExceeded(limits, 'nesting', 'The nesting of tags and includes', part.at);
      const inside = { ...around, depth, alwaysRuns: around.alwaysRuns && !CONDITIONAL.includes(part.kind) };
      if (namesFile) this.#follow(part, inside);
      else this.#declareVariables(part, around.namespace);
      this.#linkParts(part.children, inside);
    }
  }

  #declareVariables(part: Part, namespace: Namespace): void {
    if (part.kind === 'call' && setsPageVariable(part)) namespace.hasTagVariables = true;
    if (isMacro(part) || part.kind === 'spring') namespace.names.add(part.name);
    if (!isAssignment(part)) return;
    const names = part.kind === 'global' ? this.#globals : this.#namespaceNamed(part.namespace, namespace).names;
    const declare = (name: string, value?: Term): void => {
      const uri = taglibUriOf(value);
      if (uri !== undefined) this.#taglibs.set(name, uri);
      else if (part.kind !== 'local') names.add(name);
    };
    if (part.captured !== undefined) declare(part.captured);
    for (const { name, value } of part.assignments) declare(name, value);
  }

  /** What follows the `in` of an assignment. */
  #namespaceNamed(term: Term | undefined, current: Namespace): Namespace {
    if (!term) return current;
    if (term.kind === 'special' && term.text === 'main') return this.#main;
    return current.imports.get(term.text) ?? current;
  }

  /** An include that is left without a template is found when the page runs. */
  #follow(part: Part<'include' | 'import'>, around: Surroundings): void {
    if (part.path.kind !== 'string') return;
    const { files } = this.context;
    const options = part.kind === 'include' ? part.options : {};
    try {
      const path = resolvePath(part.path.text, part.at.file);
      const variants = variantsOf(path, files);
      const paths = [...variants.values()];
      const isSpring = namesSpring(part.path.text, path) && !paths.some((file) => files.exists(file));
      const read = (inside: Surroundings): Template =>
        isSpring ? this.#spring(inside, part.at) : this.#template(path, variants, inside, options, part.at);
      if (part.kind === 'import') {
        part.library = this.#library(isSpring ? SPRING_LIBRARY : (variants.get('') ?? path), around, read);
        part.library.isSpring = isSpring;
        bindImport(around.namespace, part.alias, part.library);
      } else {
        const isRecursive = !options.asText && paths.some((file) => around.openFiles.includes(file));
        if (!isRecursive) part.template = read(around);
      }
    } catch (error) {
      part.error = recoverable(error, part.at);
      if (around.alwaysRuns) this.#report(part.error);
    }
  }

  #library(path: string, around: Surroundings, read: (inside: Surroundings) => Template): Namespace {
    const known = this.#libraries.get(path);
    if (known) return known;
    const namespace = this.#newNamespace();
    this.#libraries.set(path, namespace);
    try {
      namespace.template = read({ ...around, namespace, openFiles: [] });
    } catch (error) {
      this.#libraries.delete(path);
      throw error;
    }
    return namespace;
  }

  #spring(around: Surroundings, at: Position): Template {
    const file = springFile(at);
    this.#linkParts(file.parts, around);
    return { path: file.path, variants: new Map([['', file]]) };
  }
}

function setsPageVariable({ name, named }: Part<'call'>): boolean {
  return /(import|use)Attribute$/.test(name) || named.some((argument) => argument.name.startsWith('var'));
}

function textFile(path: string, text: string): File {
  return { path, parts: [partAt({ file: path, line: 1, column: 1 }, { kind: 'text', text })], header: headerOf([]) };
}

/** A name that is bound to a second library becomes an ordinary variable. */
function bindImport({ imports, names, rebound }: Namespace, name: string, library: Namespace): void {
  const earlier = imports.get(name);
  if (earlier && earlier !== library) rebound.add(name);
  if (rebound.has(name)) {
    imports.delete(name);
    names.add(name);
  } else imports.set(name, library);
}
