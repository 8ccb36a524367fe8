import type { Definition } from '../model/definition.js';
import type { TileworkError } from '../model/errors.js';
import { exceeded } from '../model/limits.js';
import type { Declarations } from './declarations.js';

/** `ofPattern` marks a fault that fails only the lookups that reach it. */
export type Report = (fault: TileworkError, ofPattern: boolean) => void;

/**
 * Follows each exact name of one locale to its root, visiting every name once. The less specific layers are checked
 * as locales of their own, so a new fault has to pass through something that this locale declares.
 */
export function checkInheritance(declarations: Declarations, report: Report): void {
  const { layers, limits } = declarations;
  const own = layers[0]!;
  const followed = new Set<string | undefined>();
  const isFollowed = (name: string): boolean => followed.has(name);
  const follow = (start: Definition): void => {
    if (start.extends === undefined || followed.has(start.name)) return;
    const { chain, fault, ofPattern = false } = declarations.ancestry(start, isFollowed);
    for (const { name } of chain) if (name !== undefined) followed.add(name);
    if (fault) report(fault, ofPattern);
  };

  for (const [name, definition] of own.declared) {
    if (own.patterns.has(name)) continue;
    if (name.length > limits.nameLength) {
      report(exceeded(limits, 'nameLength', `The definition name "${name.slice(0, 40)}…"`, definition.position), false);
    }
    follow(definition);
    own.anonymous.get(definition)?.forEach(follow);
  }
  if (own.patterns.size === 0) return;
  for (const layer of layers.slice(1)) {
    for (const definition of layer.outward) if (declarations.exact(definition.name!) === definition) follow(definition);
  }
}
