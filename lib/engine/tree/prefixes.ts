import type { UnknownLibrary, UnknownTag } from '../model/error-details.js';
import { TileworkError } from '../model/errors.js';
import { unwrap } from '../model/markup.js';
import type { Position } from '../model/position.js';
import { nearestName } from '../model/suggest.js';
import { call, type Expression } from './expression.js';
import type { CompileCall, FunctionLookup } from './language.js';
import type { CompiledTag, Library } from './tag.js';

const SUPPLY_HINT = 'Replace the tag, or supply it through the option tagLibraries.';

/** The tag libraries that each prefix stands for, in one template. */
export class Prefixes {
  /** For a prefix that is declared with a URI that no library has, it holds that URI. */
  readonly #bound = new Map<string, Library[] | string>();

  constructor(private readonly libraries: readonly Library[]) {
    for (const { prefix } of libraries) {
      if (prefix !== undefined) this.#bound.set(prefix, this.#withOwnPrefix(prefix));
    }
  }

  declare(prefix: string, uri: string): void {
    const matches = (known: string | RegExp): boolean => (typeof known === 'string' ? known === uri : known.test(uri));
    const found = this.libraries.filter((library) => library.uris?.some(matches));
    if (found.length > 0) this.#bound.set(prefix, found);
    // An application's own copy of a standard library can have any URI, but keeps the standard prefix.
    else if (this.#withOwnPrefix(prefix).length === 0) this.#bound.set(prefix, uri);
  }

  has(prefix: string): boolean {
    return this.#bound.has(prefix);
  }

  /** Throws if there is no such tag. `written` is its name for the error. */
  tag(prefix: string, name: string, written: string, at: Position): CompiledTag {
    const bound = this.#bound.get(prefix) ?? [];
    if (typeof bound === 'string') throw unknownLibrary(written, at, { kind: 'unknownLibrary', uri: bound });
    const tag = bound.map(({ tags }) => ownEntry(tags, name)).findLast(Boolean);
    if (tag) return tag;
    const names = bound.flatMap(({ tags = {} }) => Object.keys(tags));
    throw unknownTag(written, at, { kind: 'unknownTag', similar: nearestName(name, names) });
  }

  get functionLookup(): FunctionLookup {
    return {
      functions: (prefix, name) =>
        this.#librariesOf(prefix)
          .map((library) => functionOf(library, name))
          .findLast(Boolean),
      functionNames: () => [...this.#bound.keys()].flatMap((prefix) => this.#functionNamesOf(prefix)),
    };
  }

  #withOwnPrefix(prefix: string): Library[] {
    return this.libraries.filter((library) => library.prefix === prefix);
  }

  #librariesOf(prefix: string): Library[] {
    const bound = this.#bound.get(prefix);
    return Array.isArray(bound) ? bound : [];
  }

  #functionNamesOf(prefix: string): string[] {
    return this.#librariesOf(prefix)
      .flatMap(({ functions, compiledFunctions }) => Object.keys({ ...functions, ...compiledFunctions }))
      .map((name) => (prefix ? `${prefix}:${name}` : name));
  }
}

function unknownLibrary(written: string, at: Position, detail: UnknownLibrary): TileworkError {
  const reason = `<${written}> is from the unknown tag library "${detail.uri}"`;
  return new TileworkError('TAG_UNKNOWN', reason, { at, hint: SUPPLY_HINT, detail });
}

function unknownTag(written: string, at: Position, detail: UnknownTag): TileworkError {
  const hint = detail.similar === undefined ? SUPPLY_HINT : `Did you mean "${detail.similar}"?`;
  return new TileworkError('TAG_UNKNOWN', `Unknown tag <${written}>`, { at, hint, detail });
}

function functionOf({ functions, compiledFunctions }: Library, name: string): CompileCall | undefined {
  const compiled = ownEntry(compiledFunctions, name);
  if (compiled) return compiled;
  const helper = ownEntry(functions, name);
  return helper && ((args) => call(helper, ...args.map(asPlainValue)));
}

function asPlainValue(argument: Expression): Expression {
  return argument.kind === 'constant' ? argument : call(unwrap, argument);
}

function ownEntry<Value>(table: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}
