import { parseRoles } from '../../engine/model/attributes.js';
import type { Attribute, Policy } from '../../engine/model/definition.js';
import { Authored } from '../../engine/model/markup.js';
import type { Position } from '../../engine/model/position.js';
import { trimmed } from '../../engine/model/trim.js';
import type { Expression, Fields } from '../../engine/tree/expression.js';
import type { Node } from '../../engine/tree/node.js';
import { choicesOf, eitherOf, GAP, partsOf, textOf, valuesOf, type Known } from './known.js';

/** Tracks attributes through a template's variables, so that one that is imported and then inserted is followed. */
export class Variables {
  readonly #held = new Map<string, readonly Attribute[]>();

  import(name: string, attribute: Known): void {
    // A variable gets the value alone. Only the items of a list keep their types.
    this.#held.set(
      name,
      choicesOf(attribute).map((each) => ({ ...each, type: undefined, policy: undefined })),
    );
  }

  assign(name: string, value: Expression): void {
    if (value.kind === 'call' && value.callee === trimmed) return;
    const lists = this.#listsIn(value);
    this.#held.set(name, value.kind === 'variable' ? (this.#held.get(value.name) ?? []) : lists);
  }

  capture(name: string, body: readonly Node[]): void {
    const text = body.map((node) => (node.kind === 'text' ? node.text : GAP)).join('');
    this.#held.set(name, text.includes(GAP) ? [] : [{ value: new Authored(text.trim()) }]);
  }

  loop(item: string, items: Expression): void {
    this.#held.set(
      item,
      this.#listsIn(items).flatMap((list) => list.items!),
    );
  }

  #listsIn(expression: Expression): Attribute[] {
    return partsOf(expression)
      .flatMap((part) => (part.kind === 'variable' && this.#held.get(part.name)) || [])
      .filter(({ items }) => items);
  }

  add(list: string, item: Known): void {
    this.#held.set(list, [{ items: [...(this.#held.get(list)?.[0]?.items ?? []), ...choicesOf(item)] }]);
  }

  /** The attribute that the arguments of a put describe. */
  described(args: Fields, position: Position): Known {
    const [source, type, roles] = [textOf(args.expression), textOf(args.type), parseRoles(textOf(args.role))];
    const settings = { type, roles, policy: policyOf(args), position };
    if (args.items) return { ...settings, items: this.#listsIn(args.items).flatMap((list) => list.items!) };
    // Such a definition is followed where it is declared.
    if (args.definition) return { ...settings, value: '', type: 'string' };
    return this.attributeOf(args.value, { ...settings, expression: source === undefined ? undefined : { source } });
  }

  /** The attribute that a tag makes of a value and its other `settings`. */
  attributeOf(value: Expression | undefined, settings: Attribute): Known {
    const held = (value?.kind === 'variable' && this.#held.get(value.name)) || [];
    const passed = held.map((each) => ({
      ...settings,
      ...each,
      type: settings.type ?? each.type,
      policy: settings.policy ?? each.policy,
    }));
    // The page's own code may have set the variable since, so that what it holds is never certain.
    if (passed.length > 0) return eitherOf([...passed, { ...settings, value: GAP }]);
    const values = valuesOf(value).map((each) => ({ ...settings, value: each }));
    return values.length === 1 ? values[0]! : eitherOf(values);
  }
}

export function policyOf({ fallback, timeout, cache }: Fields): Policy | undefined {
  if (!(fallback ?? timeout ?? cache)) return undefined;
  return { fallback: fallback && eitherOf(valuesOf(fallback).map((value): Attribute => ({ value }))) };
}
