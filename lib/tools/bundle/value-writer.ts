// Writes values as the code that makes them again. In that code:
//
//   h        is the array of the helpers that are used, which the linker makes
//   supply   gives what is the application's, from the options
//   code     has the compiled templates and expressions, each as a function of its constants
//   $        has the values that are used more than once

import type { Generated } from '../../engine/compile/unit.js';
import { contextFromKey, isOutputContext, type OutputContext } from '../../engine/escape/contexts/output-context.js';
import { writerFor } from '../../engine/escape/writers/writer.js';
import { AttributeValue } from '../../engine/model/attribute-value.js';
import { TileworkError } from '../../engine/model/errors.js';
import { Authored, Mixed, Trusted } from '../../engine/model/markup.js';

/** Stands for the function that generated code returns. */
export class Code {
  constructor(readonly generated: Generated) {}
}

/** The keys that lead to a value. */
export type Path = readonly [string, ...string[]];

/** What exists when a bundle runs, and so is referred to and not made again. */
export interface Existing {
  /** From the exports of `tilework:helpers`. */
  readonly helperPaths: ReadonlyMap<unknown, Path>;
  readonly supplyPaths: ReadonlyMap<unknown, Path>;
  /** The function that writes in each output context. */
  readonly writers: ReadonlyMap<unknown, OutputContext>;
}

/** A shorter string is written wherever it is used, since a reference to it would be hardly any shorter. */
const MIN_SHARED_STRING = 8;

/** Each object is made once, since the runtime tells positions and attributes apart by identity. */
export class ValueWriter {
  /** The exports that are the items of `h`, the sources in `code`, and the statements that fill `$`. */
  readonly helperNames = new Indexed<string>();
  readonly sources = new Indexed<string>();
  readonly statements: string[] = [];
  /** The values that have been written more than once. */
  readonly repeated = new Set<unknown>();
  readonly #references = new Map<unknown, string>();
  readonly #authoredTexts = new Map<string, Authored>();

  /** With `shared`, which is `repeated` of an earlier writer, any other value is written where it is used. */
  constructor(
    private readonly existing: Existing,
    private readonly shared?: ReadonlySet<unknown>,
  ) {}

  write(given: unknown): string {
    const value = given instanceof Authored ? this.#firstEqual(given) : given;
    if (typeof value === 'string' && value.length < MIN_SHARED_STRING) return JSON.stringify(value);
    if (typeof value === 'bigint') return `${value}n`;
    if (Object.is(value, -0)) return '-0';
    if (value == null || typeof value === 'boolean' || typeof value === 'number') return String(value);
    const helperPath = this.existing.helperPaths.get(value);
    if (helperPath) return this.#helperAt(helperPath);

    const known = this.#references.get(value);
    if (known) {
      this.repeated.add(value);
      return known;
    }
    const code = this.#construct(value);
    if (this.shared && !this.shared.has(value)) return code;
    const reference = `$[${this.statements.length}]`;
    this.statements.push(`${reference}=${code};`);
    this.#references.set(value, reference);
    return reference;
  }

  /** Equal texts are shared, since each page repeats those of its layout. */
  #firstEqual(authored: Authored): Authored {
    const key = JSON.stringify([authored.authoredText, authored.nextAt]);
    const first = this.#authoredTexts.get(key) ?? authored;
    this.#authoredTexts.set(key, first);
    return first;
  }

  #helperAt([name, ...keys]: Path): string {
    return `h[${this.helperNames.indexOf(name)}]${keys.map((key) => `[${JSON.stringify(key)}]`).join('')}`;
  }

  #construct(value: NonNullable<unknown>): string {
    if (typeof value === 'string') return JSON.stringify(value);
    const supplyPath = this.existing.supplyPaths.get(value);
    if (supplyPath) return `supply(${supplyPath.map((key) => JSON.stringify(key)).join()})`;
    if (value instanceof Code) return this.#instantiate(value.generated);
    const writerContext = this.existing.writers.get(value);
    if (writerContext) return this.#call(writerFor, writerContext);
    if (isOutputContext(value)) return this.#call(contextFromKey, value.key);

    if (value instanceof Authored && value.nextAt) return this.#new(Authored, value.authoredText, value.nextAt);
    if (value instanceof Authored || value instanceof Trusted) return this.#new(value.constructor, String(value));
    if (value instanceof Mixed && !(value instanceof AttributeValue)) return this.#new(Mixed, value.mixedParts);
    if (value instanceof TileworkError) return this.#newError(value);

    if (Array.isArray(value)) return `[${this.#list(value)}]`;
    if (value instanceof Map) return `new Map([${Array.from(value, (entry) => `[${this.#list(entry)}]`).join()}])`;
    if (value instanceof Set) return `new Set([${this.#list(value)}])`;
    if (value instanceof Uint8Array) return `new Uint8Array([${this.#list(value)}])`;
    if (value instanceof Date) return `new Date(${value.getTime()})`;
    if (value instanceof RegExp) return `new RegExp(${this.#list([value.source, value.flags])})`;
    if (typeof value === 'object') return this.#objectLiteral(value);
    throw cannotBundle(typeof value === 'function' ? `the function ${value.name || '(anonymous)'}` : String(value));
  }

  #instantiate({ source, constants }: Generated): string {
    const list = this.#list(constants);
    return `code[${this.sources.indexOf(source)}]([${list}])`;
  }

  #newError({ code, reason, file, line, column, hint, missing }: TileworkError): string {
    const details = { at: { file, line, column }, hint, missing: missing && { name: missing.name } };
    return this.#new(TileworkError, code, reason, details);
  }

  #objectLiteral(value: object): string {
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype !== Object.prototype && prototype !== null) throw cannotBundle(`a ${value.constructor.name}`);
    const fields = Object.entries(value)
      .filter(([, field]) => field !== undefined)
      .map(([name, field]) => `${keyCode(name)}:${this.write(field)}`);
    if (prototype === null) fields.unshift('__proto__:null');
    return `{${fields.join()}}`;
  }

  #new(type: unknown, ...args: unknown[]): string {
    return `new ${this.#call(type, ...args)}`;
  }

  #call(callee: unknown, ...args: unknown[]): string {
    return `${this.write(callee)}(${this.#list(args)})`;
  }

  #list(items: Iterable<unknown>): string {
    return Array.from(items, (item) => this.write(item)).join();
  }
}

/** A list without duplicates, to which an item is added when its index is first asked for. */
class Indexed<Item> {
  readonly #indexes = new Map<Item, number>();

  get items(): Item[] {
    return [...this.#indexes.keys()];
  }

  indexOf(item: Item): number {
    const index = this.#indexes.get(item) ?? this.#indexes.size;
    this.#indexes.set(item, index);
    return index;
  }
}

/** A computed key is safe for any name, `__proto__` included. */
function keyCode(name: string): string {
  return /^[a-z]+$/i.test(name) ? name : `[${JSON.stringify(name)}]`;
}

function cannotBundle(what: string): TileworkError {
  return new TileworkError('UNSUPPORTED', `A tag uses ${what}, which cannot be bundled`, {
    hint: "Export it from its library's functions, or write the tag with render() in place of compile().",
  });
}
