import {
  exceeded,
  locate,
  NodeCounter,
  resolvePath,
  type ParseContext,
  type Position,
  type TileworkError,
} from '../../../engine/plugin.js';
import { flagOf, headerOf } from './parameters.js';
import {
  isAssignment,
  isCapture,
  isMacro,
  partAt,
  snakeCase,
  taglibOf,
  type File,
  type Linked,
  type Namespace,
  type Part,
  type Template,
  type Variant,
} from './parts.js';
import { declaredEncoding, scan } from './scan.js';
import { namesSpring, SPRING_LIBRARY, springFile } from './spring.js';
import type { Term } from './terms.js';
import { bestLocale, variantsOf, type Variants } from './variants.js';

/** An include costs at least this share of the size limit, so that tiny files cannot include each other for long. */
const INCLUDE_SHARE = 1 / 16384;
/** What is inside these may never run. */
const CONDITIONAL = ['if', 'switch', 'list', 'listelse', 'foreach', 'macro', 'function', 'attempt'];

interface CallSite {
  readonly namespace: Namespace;
  /** The files that are open in this namespace. */
  readonly open: readonly string[];
  readonly depth: number;
  readonly certain: boolean;
}

/** How an `<#include>` wants its file read. */
interface Reading {
  readonly encoding?: string | undefined;
  readonly asText?: boolean;
  readonly isOptional?: boolean;
}

/** Reads a template and the files that it names, and finds the variables of each namespace. */
export function link(path: string, context: ParseContext): Linked {
  return new Linker(context).link(path);
}

class Linker {
  readonly #globals = new Set<string>();
  readonly #taglibs = new Map<string, string>();
  readonly #libraries = new Map<string, Namespace>();
  #count = 0;
  #size = 0;
  readonly #main = this.#newNamespace();

  readonly #nodes: NodeCounter;

  constructor(private readonly context: ParseContext) {
    this.#nodes = new NodeCounter(context.limits);
  }

  link(path: string): Linked {
    const main = this.#main;
    const all = variantsOf(path, this.context.files);
    // A template starts in the default locale. Only a computed include starts one in another, and has chosen its file.
    const usual = bestLocale([...all.keys()]);
    const variants = new Map([...all].filter(([locale]) => locale === usual || locale === ''));
    main.template = this.#template(path, variants, { namespace: main, open: [], depth: 0, certain: true });
    return { main, globals: this.#globals, taglibs: this.#taglibs };
  }

  #newNamespace(): Namespace {
    return { id: this.#count++, names: new Set(), imports: new Map(), rebound: new Set() };
  }

  /** Every variant is compiled in, since the locale can be set while the page runs. */
  #template(path: string, paths: Variants, callSite: CallSite, reading: Reading = {}, at?: Position): Template {
    const usual = bestLocale([...paths.keys()]);
    const variantAt = (locale: string, file: string): Variant => {
      const isAbsent = locale === '' && (usual !== '' || reading.isOptional) && !this.context.files.exists(file);
      if (isAbsent) return reading.isOptional ? textFile(file, '') : 'absent';
      try {
        return this.#file(file, { ...callSite, certain: callSite.certain && locale === usual }, reading);
      } catch (error) {
        // The page may set a locale for which there is a file.
        if (locale === usual && (paths.size === 1 || this.context.files.exists(file))) throw error;
        return deferred(locate(error, at ?? { file }));
      }
    };
    return { path, variants: new Map(Array.from(paths, ([locale, file]) => [locale, variantAt(locale, file)])) };
  }

  #read(path: string, encoding?: string): string {
    const { limits } = this.context;
    const text = this.context.read(path, (ascii) => declaredEncoding(ascii) ?? encoding);
    this.#size += Math.max(text.length, this.#size > 0 ? limits.fileSize * INCLUDE_SHARE : 0);
    if (this.#size > limits.fileSize) throw exceeded(limits, 'fileSize', 'A template with its includes');
    return text;
  }

  #file(path: string, callSite: CallSite, { encoding, asText }: Reading): File {
    const text = this.#read(path, encoding);
    if (asText) return textFile(path, text);
    const file = scan(path, text, this.context.limits, this.#nodes);
    this.#parts(file.parts, { ...callSite, open: [...callSite.open, path] });
    return file;
  }

  #parts(parts: readonly Part[], callSite: CallSite): void {
    const { limits } = this.context;
    for (const part of parts) {
      const isFile = part.kind === 'include' || part.kind === 'import';
      const isLevel =
        isFile || (part.children.length > 0 && !/^(branch|case|default|block|recover|else)$/.test(part.kind));
      const certain = callSite.certain && !CONDITIONAL.includes(part.kind);
      const inside = { ...callSite, depth: callSite.depth + Number(isLevel), certain };
      if (callSite.open.length + callSite.namespace.id > 1 && inside.depth > limits.nesting)
        throw exceeded(limits, 'nesting', 'The nesting of tags and includes', part.at);
      if (isFile) this.#follow(part, inside);
      else this.#note(part, callSite.namespace);
      this.#parts(part.children, inside);
    }
  }

  #note(part: Part, namespace: Namespace): void {
    const { kind, text, bindings, terms } = part;
    if (kind === '@' && (/(import|use)Attribute$/.test(text) || bindings.some(({ name }) => /^var/.test(name))))
      namespace.hasTagVariables = true;
    if (isMacro(part) || kind === 'spring') namespace.names.add(text);
    if (!isAssignment(part)) return;
    const [where] = terms;
    const isMain = where?.kind === 'special' && where.text === 'main';
    const owner = isMain ? this.#main : ((where && namespace.imports.get(where.text)) ?? namespace);
    for (const { name, value } of isCapture(part) ? [{ name: text, value: undefined }] : bindings) {
      const uri = taglibOf(value);
      if (uri !== undefined) this.#taglibs.set(name, uri);
      else if (kind !== 'local') (kind === 'global' ? this.#globals : owner.names).add(name);
    }
  }

  /** An include that is left without a template is found when the page runs. */
  #follow(part: Part, callSite: CallSite): void {
    const [target] = part.terms;
    if (target?.kind !== 'string') return;
    const reading = readingOf(part);
    try {
      const path = resolvePath(target.text, part.at.file);
      const variants = variantsOf(path, this.context.files);
      const files = [...variants.values()];
      const isSpring = namesSpring(target.text, path) && !files.some((file) => this.context.files.exists(file));
      const read = (inside: CallSite): Template =>
        isSpring ? this.#spring(inside, part.at) : this.#template(path, variants, inside, reading, part.at);
      if (part.kind === 'import') {
        part.library = this.#library(isSpring ? SPRING_LIBRARY : (variants.get('') ?? path), callSite, read);
        part.library.isSpring = isSpring;
        bindImport(callSite.namespace, part.text, part.library);
      } else if (reading.asText || !files.some((file) => callSite.open.includes(file))) part.template = read(callSite);
    } catch (error) {
      const fault = locate(error, part.at);
      if (callSite.certain) throw fault;
      part.fault = deferred(fault);
    }
  }

  #library(path: string, callSite: CallSite, read: (inside: CallSite) => Template): Namespace {
    const known = this.#libraries.get(path);
    if (known) return known;
    const namespace = this.#newNamespace();
    this.#libraries.set(path, namespace);
    try {
      namespace.template = read({ ...callSite, namespace, open: [] });
    } catch (error) {
      this.#libraries.delete(path);
      throw error;
    }
    return namespace;
  }

  #spring(callSite: CallSite, at: Position): Template {
    const file = springFile(at);
    this.#parts(file.parts, callSite);
    return { path: file.path, variants: new Map([['', file]]) };
  }
}

export function readingOf({ bindings }: Part): Reading {
  const option = (name: string): Term | undefined => bindings.find((each) => snakeCase(each.name) === name)?.value;
  const flag = (name: string): boolean | undefined => {
    const term = option(name);
    return term && flagOf(term);
  };
  return {
    encoding: option('encoding')?.text,
    asText: flag('parse') === false,
    isOptional: flag('ignore_missing') === true,
  };
}

function textFile(path: string, text: string): File {
  return { path, parts: [partAt('text', { file: path, line: 1, column: 1 }, { text })], header: headerOf([]) };
}

/** An error that waits until the page gets to its file. One for a limit cannot wait. */
export function deferred(fault: TileworkError): TileworkError {
  if (fault.code === 'LIMIT_EXCEEDED') throw fault;
  return fault;
}

function bindImport({ imports, names, rebound }: Namespace, name: string, library: Namespace): void {
  if ((imports.get(name) ?? library) !== library) rebound.add(name);
  if (!rebound.has(name)) return void imports.set(name, library);
  imports.delete(name);
  names.add(name);
}
