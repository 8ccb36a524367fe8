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

/** How deep in a module's exports a function is looked for: `library.tags.name.render`. */
const DEPTH = 4;

/**
 * Writes values as the statements of one function, in which `h` is the table of helpers and `supply` gives what is
 * the application's. Each object is written once, since the runtime tells positions and attributes by identity.
 */
export class Serializer {
  readonly statements: string[] = [];
  /** The distinct pieces of generated code, each the body of a function of its constants. */
  readonly sources = new Map<string, number>();
  readonly #texts = new Map<string, string>();
  readonly #written = new Map<unknown, string>();
  /** The code that reaches each thing which exists at run time already. */
  readonly #reachable = new Map<unknown, string>();
  readonly #writers = new Map<unknown, OutputContext>();

  constructor(helpers: object, supplies: object) {
    this.#index(helpers, (path) => `h${path.map((key) => `[${JSON.stringify(key)}]`).join('')}`);
    this.#index(supplies, (path) => `supply(${path.map((key) => JSON.stringify(key)).join(', ')})`, 3);
  }

  /** Lets the escaper of a place be written. */
  addContext(outputContext: OutputContext): void {
    this.#writers.set(writerFor(outputContext), outputContext);
  }

  write(value: unknown): string {
    if (typeof value === 'string' && value.length < 12) return JSON.stringify(value);
    if (typeof value === 'bigint') return `${value}n`;
    if (value == null || typeof value === 'boolean' || typeof value === 'number')
      return Object.is(value, -0) ? '-0' : String(value);
    if (!this.#written.has(value)) {
      const code = this.#reachable.get(value) ?? this.#construct(value);
      // Equal text is shared, since each page repeats its layout's.
      const isText = typeof value === 'string' || value instanceof Authored;
      const name = (isText && this.#texts.get(code)) || `$[${this.statements.length}]`;
      if (!this.#texts.has(code)) this.statements.push(`${name} = ${code};`);
      if (isText) this.#texts.set(code, name);
      this.#written.set(value, name);
    }
    return this.#written.get(value)!;
  }

  #construct(value: NonNullable<unknown>): string {
    const all = (items: Iterable<unknown>): string => `[${Array.from(items, (item) => this.write(item)).join(', ')}]`;
    const make = (type: unknown, ...args: unknown[]): string => `new ${this.write(type)}(${all(args).slice(1, -1)})`;
    if (typeof value === 'string') return JSON.stringify(value);
    if (value instanceof Code) {
      const { source, constants } = value.generated;
      if (!this.sources.has(source)) this.sources.set(source, this.sources.size);
      return `code[${this.sources.get(source)}](${all(constants)})`;
    }
    if (this.#writers.has(value)) return `${this.write(writerFor)}(${this.write(this.#writers.get(value))})`;
    if (isOutputContext(value)) return `${this.write(contextFromKey)}(${JSON.stringify(value.key)})`;
    if (value instanceof Authored && value.nextAt) return make(Authored, value.authoredText, value.nextAt);
    if (value instanceof Authored || value instanceof Trusted) return make(value.constructor, String(value));
    if (value instanceof Mixed && !(value instanceof AttributeValue)) return make(Mixed, value.mixedParts);
    if (value instanceof TileworkError) {
      const { code, reason, file, line, column, hint, missing } = value;
      return make(TileworkError, code, reason, {
        at: { file, line, column },
        hint,
        missing: missing && { name: missing.name },
      });
    }
    if (Array.isArray(value)) return all(value);
    if (value instanceof Map) return `new Map([${Array.from(value, all).join(', ')}])`;
    if (value instanceof Set) return `new Set(${all(value)})`;
    if (value instanceof Uint8Array) return `new Uint8Array(${all(value)})`;
    if (value instanceof Date) return `new Date(${value.getTime()})`;
    if (value instanceof RegExp) return `new RegExp(${all([value.source, value.flags]).slice(1, -1)})`;
    if (typeof value === 'object') return this.#object(value);
    throw unbundled(
      typeof value === 'function'
        ? `the function ${(value as { name?: string }).name || '(anonymous)'}`
        : String(value),
    );
  }

  #object(value: object): string {
    const prototype = Object.getPrototypeOf(value) as object | null;
    if (prototype !== Object.prototype && prototype !== null) throw unbundled(`a ${value.constructor.name}`);
    const key = (name: string): string => (/^[a-z]+$/i.test(name) ? name : `[${JSON.stringify(name)}]`);
    const fields = Object.entries(value).flatMap(([name, field]) =>
      field === undefined ? [] : `${key(name)}: ${this.write(field)}`,
    );
    return `{ ${[...(prototype ? [] : ['__proto__: null']), ...fields].join(', ')} }`;
  }

  /** Level by level, so that each thing gets its shortest path. Of a path under `least` keys, only functions count. */
  #index(root: object, codeOf: (path: readonly string[]) => string, least = 2): void {
    let level: (readonly [object, readonly string[]])[] = [[root, []]];
    for (let depth = 0; depth <= DEPTH; depth++) {
      level = level.flatMap(([within, above]) =>
        Object.entries(within).flatMap(([key, value]: [string, unknown]) => {
          const path = [...above, key];
          const isThing =
            typeof value === 'symbol' || typeof value === 'function' || (value && typeof value === 'object');
          if (!isThing || this.#reachable.has(value)) return [];
          if (path.length >= least || typeof value === 'function') this.#reachable.set(value, codeOf(path));
          return typeof value === 'object' ? [[value, path] as const] : [];
        }),
      );
    }
  }
}

function unbundled(what: string): TileworkError {
  return new TileworkError('UNSUPPORTED', `A tag uses ${what}, which cannot be bundled`, {
    hint: "Export it from its library's functions, or write the tag with render() in place of compile().",
  });
}
