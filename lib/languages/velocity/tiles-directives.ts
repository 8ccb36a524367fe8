import {
  didYouMean,
  isPlainObject,
  Mixed,
  POLICY,
  TileworkError,
  toText,
  trimBody,
  type DefinitionPut,
  type Position,
  type Put,
  type PutValue,
  type RendererContext,
} from '../../engine/plugin.js';
import type { NamedValues } from '../hosted/engine.js';
import {
  checkOptionNames,
  invalidCall,
  isOperation,
  isTrue,
  OPERATIONS,
  performOperation,
} from '../hosted/operations.js';

const VALUE_OPTIONS = ['value', 'expression', 'type', 'role', ...POLICY];

/** The options of the directives that are not among the operations of every engine, or that differ from them. */
const OPTIONS: Record<string, readonly string[]> = {
  putAttribute: ['name', 'cascade', ...VALUE_OPTIONS],
  addAttribute: VALUE_OPTIONS,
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
export class TilesDirectives {
  readonly #owners: Owner[] = [];
  /** What `define` returned in a body whose output is dropped. It must be printed to take effect, so it waits here. */
  readonly #declared: unknown[] = [];

  constructor(
    private readonly tile: RendererContext,
    private readonly variables: NamedValues,
  ) {}

  /** Returns what to print. */
  run(name: string, at: Position, given: unknown = {}, body: () => readonly unknown[]): unknown[] {
    const title = `#tiles_${name}`;
    if (!isPlainObject(given)) throw invalidCall(title, 'takes a map', `Write ${title}({"name":"…"}).`);
    const options = { ...given };
    delete options.flush;
    let result: unknown;
    const optionNames = Object.hasOwn(OPTIONS, name) && OPTIONS[name];
    if (optionNames) {
      checkOptionNames(title, options, optionNames);
      if (name === 'importAttribute') this.#import(options);
      else if (name === 'definition') this.#define(options, body);
      else this.#put(name, options, body);
    } else if (isOperation(name)) {
      const puts: Put[] = [];
      this.#inside({ puts }, body);
      result = performOperation(this.tile, name, name === 'getAsString' ? options : { ...options, puts }, at);
    } else {
      const known = [...OPERATIONS, ...Object.keys(OPTIONS)].map((each) => `#tiles_${each}`);
      throw new TileworkError('TAG_UNKNOWN', `There is no directive ${title}`, { hint: didYouMean(title, known) });
    }
    const isPrinted = result !== undefined && this.#owners.at(-1)?.takesDefinition;
    const declared = this.#owners.length === 0 || isPrinted ? this.#declared.splice(0) : [];
    return [...declared, result];
  }

  #inside(owner: Owner, body: () => readonly unknown[]): readonly unknown[] {
    this.#owners.push(owner);
    try {
      return body();
    } finally {
      this.#owners.pop();
    }
  }

  #put(directive: string, options: NamedValues, body: () => readonly unknown[]): void {
    const own: Owner = directive.includes('List') ? { items: [] } : { takesDefinition: true };
    const output = this.#inside(own, body);
    const { items, definition } = own;
    const value = items || definition ? undefined : (options.value ?? trimBody(new Mixed(output)));
    const attribute = { ...options, value, items, definition, inherit: isTrue(options.inherit) };
    if (directive.startsWith('add')) {
      const list = this.#owners.at(-1)?.items;
      if (!list) throw invalidCall(`#tiles_${directive}`, 'must be inside #tiles_putListAttribute');
      list.push(attribute);
      return;
    }
    const puts = this.#owners.findLast((owner) => owner.puts)?.puts;
    if (options.name == null) throw invalidCall(`#tiles_${directive}`, 'needs a name');
    if (!puts) throw invalidCall(`#tiles_${directive}`, 'must be inside an insert or #tiles_definition');
    puts.push({ ...attribute, name: toText(options.name), cascade: isTrue(options.cascade) });
  }

  #define({ name, ...options }: NamedValues, body: () => readonly unknown[]): void {
    const puts: Put[] = [];
    this.#inside({ puts }, body);
    const owner = this.#owners.at(-1);
    if (owner?.takesDefinition) owner.definition = { ...options, puts };
    else if (name == null) throw invalidCall('#tiles_definition', 'needs a name, unless it is directly inside a put');
    if (name != null) this.#declared.push(this.tile.define({ ...options, puts, name: toText(name) }));
  }

  #import({ name, toName, scope, ignore }: NamedValues): void {
    const { tile, variables } = this;
    const where = toText(scope) || 'page';
    if (!/^(page|request|session)$/.test(where))
      throw invalidCall('#tiles_importAttribute', `has no scope "${where}"`, 'Use page, request or session.');
    for (const each of name == null ? tile.attributes.names() : [toText(name)]) {
      const value = tile.importAttribute(each, { ignore: isTrue(ignore) });
      if (value == null) continue;
      const target = name != null && toName != null ? toText(toName) : each;
      variables[target] = value;
      if (where === 'request') tile.model[target] = value;
      if (where === 'session') tile.session[target] = value;
    }
  }
}
