import { TileworkError } from '../model/errors.js';
import { unwrap } from '../model/markup.js';
import type { Position } from '../model/position.js';
import { didYouMean } from '../model/suggest.js';
import { call, type Expression, type Helper } from './expression.js';
import type { ParseOptions } from './language.js';
import type { CompiledTag, Library } from './tag.js';

const SUPPLY = 'Replace the tag, or supply it through the option tagLibraries.';

/** What each prefix means. A declared library that we do not have is its URI. */
export class Prefixes {
  readonly #bound = new Map<string, Library[] | string>();

  constructor(private readonly libraries: readonly Library[]) {
    for (const { prefix } of libraries) {
      if (prefix !== undefined)
        this.#bound.set(
          prefix,
          libraries.filter((library) => library.prefix === prefix),
        );
    }
  }

  declare(prefix: string, uri: string): void {
    const matches = (known: string | RegExp): boolean => (typeof known === 'string' ? known === uri : known.test(uri));
    const found = this.libraries.filter((library) => library.uris?.some(matches));
    // An application's own copy of a standard library has any URI, but keeps the standard prefix.
    if (found.length > 0) this.#bound.set(prefix, found);
    else if (!this.libraries.some((library) => library.prefix === prefix)) this.#bound.set(prefix, uri);
  }

  has(prefix: string): boolean {
    return this.#bound.has(prefix);
  }

  tag(prefix: string, name: string, written: string, at: Position): CompiledTag {
    const bound = this.#bound.get(prefix) ?? [];
    if (typeof bound === 'string') {
      const reason = `<${written}> is from the unknown tag library "${bound}"`;
      throw new TileworkError('TAG_UNKNOWN', reason, { at, hint: SUPPLY });
    }
    const tag = bound.findLast(({ tags = {} }) => Object.hasOwn(tags, name))?.tags![name];
    if (tag) return tag;
    const known = bound.flatMap(({ tags = {} }) => Object.keys(tags));
    const hint = didYouMean(name, known) ?? SUPPLY;
    throw new TileworkError('TAG_UNKNOWN', `Unknown tag <${written}>`, { at, hint });
  }

  /** The part of an expression parser's options that finds functions. */
  get functions(): Pick<ParseOptions, 'functions' | 'functionNames'> {
    const librariesOf = (prefix: string): Library[] =>
      [this.#bound.get(prefix) ?? []].flat().filter((l) => typeof l !== 'string');
    return {
      functions: (prefix, name) =>
        librariesOf(prefix)
          .map((library) => functionOf(library, name))
          .findLast(Boolean),
      functionNames: () =>
        [...this.#bound.keys()].flatMap((prefix) =>
          librariesOf(prefix)
            .flatMap(({ functions, compiledFunctions }) => Object.keys({ ...functions, ...compiledFunctions }))
            .map((name) => (prefix ? `${prefix}:${name}` : name)),
        ),
    };
  }
}

function functionOf(
  { functions = {}, compiledFunctions = {} }: Library,
  name: string,
): ((args: Expression[]) => Expression) | undefined {
  if (Object.hasOwn(compiledFunctions, name)) return compiledFunctions[name];
  if (!Object.hasOwn(functions, name)) return undefined;
  return (args) =>
    call(functions[name] as Helper, ...args.map((arg) => (arg.kind === 'constant' ? arg : call(unwrap, arg))));
}
