import { capturedIn } from '../model/captures.js';
import type { Definition } from '../model/definition.js';
import { TileworkError } from '../model/errors.js';
import { exceeded, type Limits } from '../model/limits.js';
import { didYouMean } from '../model/suggest.js';
import type { Layer } from './layer.js';
import { Matcher, type Languages } from './patterns/matcher.js';
import { applyCaptures } from './placeholders.js';

/** Looking for a near name reads every name, so a file full of faults gets hints for the first few only. */
const MAX_HINTS = 50;

/** A definition and its ancestors, as far as they could be followed. */
export interface Ancestry {
  readonly chain: readonly Definition[];
  readonly fault?: TileworkError;
  /** Whether the fault lies in patterns alone. */
  readonly ofPattern?: boolean;
}

/** What one locale sees, before inheritance. The layers are shared between locales, never copied. */
export class Declarations {
  #matcher: Matcher | undefined;
  #all: ReadonlyMap<string, Definition> | undefined;
  #hints = 0;

  /** `layers` has the most specific first. */
  constructor(
    readonly layers: readonly Layer[],
    readonly languages: Languages,
    readonly limits: Limits,
  ) {}

  get all(): ReadonlyMap<string, Definition> {
    return (this.#all ??= this.#merged('declared'));
  }

  get matcher(): Matcher {
    return (this.#matcher ??= new Matcher(this.#merged('patterns').values(), this.languages));
  }

  exact(name: string): Definition | undefined {
    for (const { declared, patterns } of this.layers) {
      const found = declared.get(name);
      if (found) return patterns.has(name) ? undefined : found;
    }
    return undefined;
  }

  /** The declaration for a name, with its captures applied. */
  find(name: string): Definition | undefined {
    const exact = this.exact(name);
    if (exact) return exact;
    if (name.length > this.limits.nameLength) {
      throw exceeded(this.limits, 'nameLength', `The definition name "${name.slice(0, 40)}…"`);
    }
    const match = this.matcher.match(name);
    return match && applyCaptures(match.declaration, match.captures);
  }

  /** Follows `extends` from `start` to the root, or to the first parent that `isKnown`, which is left out. */
  ancestry(start: Definition, isKnown: (name: string) => boolean): Ancestry {
    const chain = [start];
    if (start.extends === undefined || isKnown(start.extends)) return { chain };
    const places = new Map<string, number>();
    const uses = new Map<string, number>();
    if (start.name !== undefined) places.set(start.name, 0);
    for (let child = start; child.extends !== undefined && !isKnown(child.extends);) {
      const name = child.extends;
      const place = places.get(name);
      if (place !== undefined) {
        const cycle = chain.slice(place);
        return { chain, fault: cycleFault(cycle), ofPattern: cycle.every(({ pattern }) => pattern) };
      }
      let parent: Definition | undefined;
      try {
        parent = this.find(name);
      } catch (error) {
        const { code, reason, hint, cause } = error as TileworkError;
        const details = { at: child.position, hint, cause };
        const fault = new TileworkError(code, `${reason}, as the parent of ${describe(start)}`, details);
        return { chain, fault, ofPattern: true };
      }
      if (!parent) return { chain, fault: this.missingParent(child, start), ofPattern: child.pattern !== undefined };
      if (parent.pattern !== undefined) {
        const count = (uses.get(parent.pattern) ?? 0) + 1;
        if (count > this.limits.nesting)
          return { chain, fault: endlessFault(start, parent, this.limits), ofPattern: true };
        uses.set(parent.pattern, count);
      }
      places.set(name, chain.push(parent) - 1);
      child = parent;
    }
    return { chain };
  }

  /** `start` is the descendant that was looked up. */
  missingParent(child: Definition, start = child): TileworkError {
    const name = child.extends!;
    const captured = child.capturedParent ? capturedIn(child.capturedParent, start.captures ?? {}) : [];
    const near = this.#hints++ < MAX_HINTS ? didYouMean(name, this.#possibleParents(child)) : undefined;
    const subject = describe(child).replace(/^an/, 'An');
    return new TileworkError('PARENT_NOT_FOUND', `${subject} extends "${name}", which is not defined`, {
      at: child.position,
      hint: near ?? this.matcher.fault?.message,
      missing: { name, captured },
    });
  }

  /** Neither a definition nor one that descends from it can be its parent. */
  #possibleParents({ name, pattern }: Definition): string[] {
    const children = new Map<string | undefined, string[]>();
    for (const [each, { extends: parent }] of this.all)
      if (parent !== undefined && !children.get(parent)?.push(each)) children.set(parent, [each]);
    const family = new Set([name, pattern]);
    for (const member of family) for (const each of children.get(member) ?? []) family.add(each);
    return [...this.all.keys()].filter((each) => !family.has(each));
  }

  #merged(kind: 'declared' | 'patterns'): ReadonlyMap<string, Definition> {
    if (this.layers.length === 1) return this.layers[0]![kind];
    return new Map(this.layers.toReversed().flatMap((layer) => [...layer[kind]]));
  }
}

function describe({ name, pattern }: Definition): string {
  if (name === undefined) return 'an anonymous definition';
  return pattern === undefined ? `"${name}"` : `"${name}" (matched by "${pattern}")`;
}

/** It starts at the least name, so that a cycle reads the same wherever it is entered. */
function cycleFault(cycle: readonly Definition[]): TileworkError {
  const first = cycle.reduce((least, { name }, index) => (name! < cycle[least]!.name! ? index : least), 0);
  const names = [...cycle.slice(first), ...cycle.slice(0, first + 1)].map(describe);
  if (names.length > 20) names.splice(10, names.length - 15, `${names.length - 15} more`);
  return new TileworkError('INHERITANCE_CYCLE', `Inheritance runs in a cycle: ${names.join(' extends ')}`, {
    at: cycle[first]!.position,
  });
}

function endlessFault(start: Definition, { pattern, position }: Definition, { nesting }: Limits): TileworkError {
  const reason = `The pattern "${pattern}" extends itself without end: ${describe(start)} passes through it more often than the nesting limit of ${nesting}`;
  return new TileworkError('INHERITANCE_CYCLE', reason, { at: position });
}
