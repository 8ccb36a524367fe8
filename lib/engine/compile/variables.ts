import { lookUp, own } from '../render/scopes.js';
import { bodiesOf, EVERY, IN_PAGE, IN_SCOPES, SHARED, FRAME, type Node } from '../tree/node.js';
import type { Unit } from './unit.js';

/** The page variables of one template or macro, as JavaScript locals. */
export class Variables {
  readonly #locals = new Map<string, string>();
  /** The local for attributes that were imported under names known only at run time. */
  readonly rest: string | undefined;

  /** `outer` is the scope around a macro, or around an inlined template, which sees only what the inliner made. */
  constructor(
    private readonly unit: Unit,
    names: Iterable<string | undefined>,
    private readonly outer?: Variables,
    private readonly inlined = false,
  ) {
    for (const name of new Set(names)) {
      if (name === undefined) this.rest = unit.name('v');
      else this.#locals.set(name, unit.name('v'));
    }
  }

  get declared(): string[] {
    return [...this.#locals.values(), ...(this.rest ? [this.rest] : [])];
  }

  /** The local to assign to. */
  target(name: string): string | undefined {
    return this.#locals.get(name) ?? (!this.inlined || name.startsWith('##') ? this.outer?.target(name) : undefined);
  }

  read(name: string): string | undefined {
    if (name === FRAME) return 's';
    if (name.startsWith(IN_PAGE)) return this.read(name.slice(IN_PAGE.length));
    if (name.startsWith(IN_SCOPES))
      return `${this.unit.constant(lookUp)}(r, s, ${JSON.stringify(name.slice(IN_SCOPES.length))})`;
    const rest = this.restInSight;
    return (
      this.target(name) ??
      (rest && !name.startsWith('#') ? `${this.unit.constant(own)}(${rest}, ${JSON.stringify(name)})` : undefined)
    );
  }

  /** A statement that sets a variable for each entry of a record. */
  assignAll(record: string): string {
    const rest = this.restInSight;
    const known = this.visible.map(([name, local]) => `${local} = all[${JSON.stringify(name)}] ?? ${local};`);
    return `{ const all = ${record}; ${rest} = { ...${rest}, ...all }; ${known.join(' ')} }`;
  }

  get restInSight(): string | undefined {
    return this.rest ?? (this.inlined ? undefined : this.outer?.restInSight);
  }

  /** The variables that a page can name, each with its local. */
  get visible(): [string, string][] {
    const own = [...this.#locals].filter(([name]) => !name.startsWith('#') && name !== '__proto__');
    return [...new Map([...((!this.inlined && this.outer?.visible) || []), ...own])];
  }
}

export function isTemporary(name: string | undefined): boolean {
  return name !== undefined && name.startsWith('#') && !name.startsWith(SHARED);
}

/** The variables that `nodes` set in their own scope. `undefined` stands for those of an import by no fixed name. */
export function assignedIn(nodes: readonly Node[], found: (string | undefined)[] = []): (string | undefined)[] {
  for (const node of nodes) {
    if (node.kind === 'within' && node.file !== undefined) continue;
    if (node.kind === 'each') found.push(node.item, node.index ?? node.item);
    else if (node.kind === 'import') found.push(node.to);
    else if (node.kind !== 'put' && 'name' in node) found.push(node.name === EVERY ? undefined : node.name);
    if (node.kind === 'macro') {
      const own = new Set<string | undefined>([...node.params, ...node.locals]);
      for (const name of assignedIn(node.body)) if (!own.has(name) && !isTemporary(name)) found.push(name);
    } else for (const body of bodiesOf(node)) assignedIn(body, found);
  }
  return found;
}
