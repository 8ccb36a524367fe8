import type { Definition } from '../model/definition.js';
import type { TileworkError } from '../model/errors.js';
import { nameTooLong } from './errors.js';
import type { VisibleDeclarations } from './visible-declarations.js';

/** An error of a pattern fails only the lookups that reach it. */
export type ReportError = (error: TileworkError, isPatternError: boolean) => void;

/**
 * Finds the missing parents and the cycles of one locale, by following each exact name to its root. Every name is
 * visited once. The less specific locales have a check of their own, so only what this locale may change is followed.
 */
export function checkInheritance(declarations: VisibleDeclarations, report: ReportError): void {
  const { own, lessSpecific, limits } = declarations;
  const followed = new Set<string | undefined>();
  const isFollowed = (name: string): boolean => followed.has(name);
  const follow = (start: Definition): void => {
    if (start.extends === undefined || followed.has(start.name)) return;
    const { ancestors, error, isPatternError = false } = declarations.ancestry(start, isFollowed);
    if (start.name !== undefined) followed.add(start.name);
    for (const { name } of ancestors) followed.add(name);
    if (error) report(error, isPatternError);
  };

  for (const [name, definition] of own.all) {
    if (own.patterns.has(name)) continue;
    if (name.length > limits.nameLength) report(nameTooLong(name, limits, definition.position), false);
    follow(definition);
    own.anonymous.get(definition)?.forEach(follow);
  }

  // A pattern of this locale may give a new parent to a definition of a less specific one.
  if (own.patterns.size === 0) return;
  for (const { withParentElsewhere } of lessSpecific) {
    for (const definition of withParentElsewhere) {
      if (declarations.exact(definition.name) === definition) follow(definition);
    }
  }
}
