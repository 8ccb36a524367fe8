import {
  didYouMean,
  isPlain,
  Mixed,
  POLICY,
  TileworkError,
  toText,
  trimmed,
  type DefinitionPut,
  type Put,
  type PutValue,
  type RendererContext,
} from '../../engine/plugin.js';
import type { Variables } from '../hosted/language.js';
import { checkNames, invalid, isTrue, OPERATIONS, perform, type Operation } from '../hosted/operations.js';
import type { Statement } from './tree.js';

const VALUE = ['value', 'expression', 'type', 'role', ...POLICY];

const OPTIONS: Record<string, readonly string[]> = {
  putAttribute: ['name', 'cascade', ...VALUE],
  addAttribute: VALUE,
  putListAttribute: ['name', 'cascade', 'role', 'inherit'],
  addListAttribute: ['role'],
  definition: ['name', 'template', 'extends', 'role', 'preparer'],
  importAttribute: ['name', 'toName', 'scope', 'ignore'],
};

/** What the directives in the body of another add to. */
interface Owner {
  puts?: Put[];
  items?: PutValue[];
  /** Set on a put or an add, whose value a definition in its body becomes. */
  takesDefinition?: boolean;
  definition?: DefinitionPut;
}

/** The `#tiles_*` directives of one run of a template. */
export class Directives {
  readonly #owners: Owner[] = [];
  /** The definitions declared in a body, whose output is not printed. */
  readonly #declared: unknown[] = [];

  constructor(
    private readonly tile: RendererContext,
    private readonly variables: Variables,
  ) {}

  /** Returns what to print. */
  run(name: string, { at }: Statement, given: unknown = {}, body: () => readonly unknown[]): unknown[] {
    const title = `#tiles_${name}`;
    if (!isPlain(given)) throw invalid(title, 'takes a map', `Write ${title}({"name":"…"}).`);
    const options = { ...given };
    delete options.flush;
    let result: unknown;
    if (Object.hasOwn(OPTIONS, name)) {
      checkNames(title, options, OPTIONS[name]!);
      if (name === 'importAttribute') this.#import(options);
      else if (name === 'definition') this.#define(options, body);
      else this.#put(name, options, body);
    } else if (OPERATIONS.includes(name as Operation)) {
      const puts: Put[] = [];
      this.#inside({ puts }, body);
      result = perform(this.tile, name as Operation, name === 'getAsString' ? options : { ...options, puts }, at);
    } else {
      const known = [...OPERATIONS, ...Object.keys(OPTIONS)].map((each) => `#tiles_${each}`);
      throw new TileworkError('TAG_UNKNOWN', `There is no directive ${title}`, { hint: didYouMean(title, known) });
    }
    const isPrinted = result !== undefined && this.#owners.at(-1)?.takesDefinition;
    return [...(this.#owners.length === 0 || isPrinted ? this.#declared.splice(0) : []), result];
  }

  #inside(owner: Owner, body: () => readonly unknown[]): readonly unknown[] {
    this.#owners.push(owner);
    try {
      return body();
    } finally {
      this.#owners.pop();
    }
  }

  #put(directive: string, options: Variables, body: () => readonly unknown[]): void {
    const own: Owner = directive.includes('List') ? { items: [] } : { takesDefinition: true };
    const output = this.#inside(own, body);
    const { items, definition } = own;
    const value = items || definition ? undefined : (options.value ?? trimmed(new Mixed(output)));
    const attribute = { ...options, value, items, definition, inherit: isTrue(options.inherit) };
    if (directive.startsWith('add')) {
      const list = this.#owners.at(-1)?.items;
      if (!list) throw invalid(`#tiles_${directive}`, 'must be inside #tiles_putListAttribute');
      list.push(attribute);
      return;
    }
    const puts = this.#owners.findLast((owner) => owner.puts)?.puts;
    if (options.name == null) throw invalid(`#tiles_${directive}`, 'needs a name');
    if (!puts) throw invalid(`#tiles_${directive}`, 'must be inside an insert or #tiles_definition');
    puts.push({ ...attribute, name: toText(options.name), cascade: isTrue(options.cascade) });
  }

  #define({ name, ...options }: Variables, body: () => readonly unknown[]): void {
    const puts: Put[] = [];
    this.#inside({ puts }, body);
    const owner = this.#owners.at(-1);
    if (owner?.takesDefinition) owner.definition = { ...options, puts };
    else if (name == null) throw invalid('#tiles_definition', 'needs a name, unless it is directly inside a put');
    if (name != null) this.#declared.push(this.tile.define({ ...options, puts, name: toText(name) }));
  }

  #import({ name, toName, scope, ignore }: Variables): void {
    const { tile, variables } = this;
    const where = toText(scope) || 'page';
    if (!/^(page|request|session)$/.test(where))
      throw invalid('#tiles_importAttribute', `has no scope "${where}"`, 'Use page, request or session.');
    for (const each of name == null ? tile.attributes.names() : [toText(name)]) {
      const value = tile.importAttribute(each, { ignore: isTrue(ignore) });
      if (value == null) continue;
      const target = name != null && toName != null ? toText(toName) : each;
      variables[target] = value;
      if (where !== 'page') (where === 'request' ? tile.model : tile.session)[target] = value;
    }
  }
}
