import { ownValue } from '../render/scopes.js';
import type { Assigned } from '../tree/assigned.js';
import { isHidden, type VariableSource } from '../tree/expression.js';
import type { Unit } from './unit.js';

/** The page variables of one template or macro, as JavaScript locals. */
export class PageVariables {
  readonly #locals = new Map<string, string>();
  /** The local of an object that holds the variables whose names are known only at run time. */
  readonly #computed: string | undefined;

  /** A macro sees the variables of its `outer` template. An inlined template does not, unless it reads its caller's. */
  constructor(
    private readonly unit: Unit,
    { names, hasComputedNames }: Assigned,
    private readonly outer?: PageVariables,
    private readonly isInlined = false,
  ) {
    for (const name of names) this.#locals.set(name, unit.name(prefixFor(name)));
    this.#computed = hasComputedNames ? unit.name('v') : undefined;
  }

  /** The locals to declare. */
  get declared(): string[] {
    return [...this.#locals.values(), ...(this.#computed ? [this.#computed] : [])];
  }

  /** The variables that a page can name, each with its local. */
  get visible(): [name: string, local: string][] {
    const own = [...this.#locals].filter(([name]) => !isHidden(name) && name !== '__proto__');
    return [...new Map([...(this.#enclosing?.visible ?? []), ...own])];
  }

  /** The local of a variable, if anything in sight assigns it. */
  localOf(name: string): string | undefined {
    return this.#locals.get(name) ?? this.#enclosing?.localOf(name);
  }

  /** The code that reads a variable, if there may be one of that name. */
  read(name: string, source?: VariableSource): string | undefined {
    if (source === 'caller') return this.#locals.get(name) ?? this.outer?.read(name, source);
    const local = this.localOf(name);
    const computed = this.#computedInSight;
    if (local !== undefined || computed === undefined || isHidden(name)) return local;
    return `${this.unit.constant(ownValue)}(${computed}, ${JSON.stringify(name)})`;
  }

  /** A statement that sets a variable for each entry of a record. */
  assignAll(record: string): string {
    const computed = this.#computedInSight;
    const known = this.visible.map(([name, local]) => `${local} = all[${JSON.stringify(name)}] ?? ${local};`);
    return `{ const all = ${record}; ${computed} = { ...${computed}, ...all }; ${known.join(' ')} }`;
  }

  /** The code of an object of all the variables in sight. */
  asObject(): string {
    const computed = this.#computedInSight;
    const fields = this.visible.map(([name, local]) => `${JSON.stringify(name)}: ${local}`);
    return `{ ${computed ? `...${computed}, ` : ''}${fields.join(', ')} }`;
  }

  get #enclosing(): PageVariables | undefined {
    return this.isInlined ? undefined : this.outer;
  }

  get #computedInSight(): string | undefined {
    const enclosing = this.#enclosing;
    return this.#computed ?? (enclosing && enclosing.#computedInSight);
  }
}

/** A hidden variable such as `#price:3` keeps its author's name for it, which V8 quotes in its errors. */
function prefixFor(name: string): string {
  const [, written] = /^#([a-z_]\w*):\d+$/i.exec(name) ?? [];
  return written === undefined ? 'v' : `${written}$`;
}
