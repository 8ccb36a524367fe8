// The definitions that last for one render: those that a template declares, and those of the render option.

import { resolveNested } from '../compose/lookup.js';
import type { DefinitionsInput } from '../definitions/read/input-types.js';
import { definitionsFrom } from '../definitions/read/input.js';
import type { Definition } from '../model/definition.js';
import { TileworkError } from '../model/errors.js';
import type { RenderState, StateKey } from './state.js';

/** A scout starts with the definitions of its page, and must give them the same names. */
const NAMES_OF_DEFINITIONS: StateKey<Map<Definition, string>> = {
  create: ({ defined = [] }) => new Map(Array.from(defined, ([name, definition]) => [definition, name])),
};

/** Registers a definition for the rest of this render, with all that it inherits. */
export function define(render: RenderState, name: string, definition: Definition): void {
  render.define(name, render.definitions.resolve(definition, render.defined));
}

/** Registers definitions that may extend one another, in any order. */
export function defineAll(render: RenderState, input: DefinitionsInput): void {
  const declared = definitionsFrom(input, 'the option definitions', render.environment);
  const pending = new Map(declared.map((definition) => [definition.name, definition]));

  const register = (name: string | undefined, descendants: readonly string[]): void => {
    const definition = pending.get(name);
    if (name === undefined || !definition) return;
    pending.delete(name);
    const parent = definition.extends;
    const chain = [...descendants, name];
    // Extending the container's definition of the same name is not a cycle.
    if (parent !== undefined && chain.includes(parent) && !render.definitions.find(parent)) {
      const reason = `Inheritance runs in a cycle: ${[...chain, parent].join(' extends ')}`;
      throw new TileworkError('INHERITANCE_CYCLE', reason);
    }
    register(parent, chain);
    define(render, name, definition);
  };
  for (const { name } of declared) register(name, []);
}

/** As in Apache Tiles, the value of a nested definition is a name that can be inserted. An anonymous one is given a name. */
export function nameOfNested(render: RenderState, nested: Definition): string {
  if (nested.name !== undefined) return nested.name;
  const resolved = resolveNested(render, nested);
  const names = render.stateOf(NAMES_OF_DEFINITIONS);
  render.defined ??= new Map();
  const name = names.get(resolved) ?? `$anonymousDefinition${render.defined.size + 1}`;
  names.set(resolved, name);
  // Not through `define`: no author writes such a name, so inlined code stays valid.
  render.defined.set(name, resolved);
  return name;
}

/** For inlined code, which must ask this after each call. */
export function haveNamesChanged(render: RenderState): boolean {
  return render.namesChanged;
}
