import { attributeFrom, type PolicyArguments } from '../../engine/compose/arguments.js';
import type { Attribute } from '../../engine/model/definition.js';
import { Authored } from '../../engine/model/markup.js';
import type { Position } from '../../engine/model/position.js';
import { subexpressionsOf, type Expression, type Fields } from '../../engine/tree/expression.js';
import type { Node } from '../../engine/tree/node.js';
import { choicesOf, oneOf, type PossibleAttribute } from './choices.js';
import { argumentText, COMPUTED, isComputed, mayBeTrue, possibleValues } from './computed.js';

/** Stands for a computed length of time. Which it is makes no difference to a walk. */
const ANY_DURATION = '1s';

/** The attributes that a template's variables may hold, so that one that is imported and then inserted is followed. */
export class TrackedVariables {
  readonly #held = new Map<string, readonly Attribute[]>();

  import(name: string, attribute: PossibleAttribute): void {
    // A variable gets the value alone. Only the items of a list keep their types.
    const values = choicesOf(attribute).map((each) => Object.assign({}, each, { type: undefined, policy: undefined }));
    this.#held.set(name, values);
  }

  /** A list may pass through any expression, such as one that makes it iterable. */
  assign(name: string, value: Expression): void {
    this.#held.set(name, value.kind === 'variable' ? this.#heldIn(value) : this.#listsIn(value));
  }

  capture(name: string, body: readonly Node[]): void {
    const text = body.map((node) => (node.kind === 'text' ? node.text : COMPUTED)).join('');
    this.#held.set(name, isComputed(text) ? [] : [{ value: new Authored(text.trim()) }]);
  }

  iterate(item: string, items: Expression): void {
    this.#held.set(item, this.itemsIn(items));
  }

  addItem(list: string, item: PossibleAttribute): void {
    const [{ items = [] } = {}] = this.#held.get(list) ?? [];
    this.#held.set(list, [{ items: [...items, ...choicesOf(item)] }]);
  }

  /** Each value that a tag's argument may have. */
  valuesOf(argument: Expression | undefined): unknown[] {
    const held = this.#heldIn(argument).map(({ value }) => value ?? COMPUTED);
    return [...held, ...possibleValues(argument)];
  }

  /** The attribute that the arguments of a put at `position` describe. */
  attributeOf(args: Fields, position: Position): PossibleAttribute {
    const written = {
      type: argumentText(args.type),
      role: argumentText(args.role),
      expression: expressionArgument(args.expression),
    };
    const choices = possiblePolicies(args).flatMap((policy) =>
      this.#withEachValue(args, Object.assign(attributeFrom(Object.assign({}, written, policy)), { position })),
    );
    const [first] = choices;
    return first && choices.length === 1 ? first : oneOf(choices);
  }

  #withEachValue({ value, items, inherit, definition }: Fields, settings: Attribute): Attribute[] {
    if (items) return [{ ...settings, items: this.itemsIn(items), inherit: mayBeTrue(inherit) }];
    // Such a definition is followed where it is declared.
    if (definition) return [{ ...settings, value: '', type: 'string' }];
    const held = this.#heldIn(value).map((each) =>
      Object.assign({}, each, {
        position: each.position ?? settings.position,
        type: settings.type ?? each.type,
        policy: settings.policy ?? each.policy,
      }),
    );
    // A variable also gives a computed value, since the page's own code may have set it in the meantime.
    return [...held, ...possibleValues(value).map((each) => ({ ...settings, value: each }))];
  }

  #heldIn(expression: Expression | undefined): readonly Attribute[] {
    return expression?.kind === 'variable' ? (this.#held.get(expression.name) ?? []) : [];
  }

  #listsIn(expression: Expression): Attribute[] {
    if (expression.kind === 'constant') return [];
    return subexpressionsOf(expression).flatMap((part) => this.#heldIn(part).filter(({ items }) => items));
  }

  /** The items of each list that an expression reads. */
  itemsIn(expression: Expression): Attribute[] {
    return this.#listsIn(expression).flatMap(({ items = [] }) => items);
  }
}

/** The arguments of a tag's policy, once for each value that its fallback may have. */
export function possiblePolicies(args: Fields): PolicyArguments[] {
  const timeout = durationArgument(args.timeout);
  const cache = durationArgument(args.cache);
  return possibleValues(args.fallback).map((fallback) => ({ fallback, timeout, cache }));
}

function durationArgument(argument: Expression | undefined): string | undefined {
  const text = argumentText(argument);
  return isComputed(text) ? ANY_DURATION : text;
}

/** An argument that is the source of an expression. */
export function expressionArgument(argument: Expression | undefined): Authored | undefined {
  const source = argumentText(argument);
  return source === undefined ? undefined : new Authored(source);
}
