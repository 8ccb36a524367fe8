// Lowers `<script t:setup>`, in which `props` is the tile's attributes and `model` the model.

import type { AssignmentProperty, ObjectPattern, Pattern, RestElement } from 'acorn';
import { ambient, call, constant, record, variable, type Expression, type Node } from '../../../engine/plugin.js';
import { keyName, namesIn, withoutParentheses, type Binding, type Script } from '../javascript/nodes.js';
import { translate, type FreeName, type ResolveName } from '../javascript/translate.js';
import { modelOf, valueInModel } from '../runtime/names.js';
import { allProps, restOfProps } from '../runtime/props.js';
import { plainValue } from '../runtime/values.js';
import { bindPattern, resolveName } from './expressions.js';
import { assign, code } from './nodes.js';
import type { Scope } from './scope.js';

type Given = 'props' | 'model';

export class Setup {
  /** What `...rest` leaves out. It is complete only when the whole template has been lowered. */
  readonly #named: string[] = [];
  /** The constants that have no value yet. */
  readonly #pending: Set<string>;

  /** All the constants are declared in `scope` at once, since a function may use one that comes after it. */
  constructor(
    private readonly bindings: readonly Binding[],
    private readonly scope: Scope,
  ) {
    this.#pending = new Set(bindings.flatMap(({ pattern }) => namesIn(pattern.node)));
    for (const name of this.#pending) scope.declare(name);
  }

  lower(): Node[] {
    return this.bindings.flatMap((binding) => this.scope.source.recover(() => this.#binding(binding)) ?? []);
  }

  /** An attribute that the template inserts has been named too. */
  finish(): void {
    const { props, slots } = this.scope.lowering.facts;
    this.#named.push(...props, ...slots);
  }

  #binding({ pattern, value }: Binding): Node[] {
    const from = withoutParentheses(value.node);
    const given = from.type === 'Identifier' ? this.#givenAs(from.name) : undefined;
    if (given && pattern.node.type === 'ObjectPattern' && canTakeApart(pattern.node, given))
      return pattern.node.properties.flatMap((property) => this.#property(given, property, pattern));
    return this.#bind(pattern, translate(value, this.#resolve));
  }

  /** Each property is read by itself, so that the inliner can put a caller's value in its place. */
  #property(given: Given, property: AssignmentProperty | RestElement, script: Script<Pattern>): Node[] {
    const { lowering, source } = this.scope;
    const offset = script.offset + property.start;
    if (property.type === 'RestElement') {
      lowering.facts.takesRest = true;
      const rest = call(restOfProps, ambient('render'), ambient('frame'), ambient('attributes'), constant(this.#named));
      return this.#bind({ ...script, node: property.argument }, rest);
    }
    const value = this.#read(given, keyName(property.key, property.computed) ?? '', offset);
    const target = property.value;
    if (target.type !== 'AssignmentPattern') return this.#bind({ ...script, node: target }, value);

    const found = lowering.newVariable();
    const byDefault = translate({ ...script, node: target.right }, this.#resolve);
    const chosen = code`${variable(found)} === undefined ? ${byDefault} : ${variable(found)}`;
    return [assign(found, value, source.at(offset)), ...this.#bind({ ...script, node: target.left }, chosen)];
  }

  #bind(pattern: Script<Pattern>, value: Expression): Node[] {
    const nodes = bindPattern(pattern, value, this.scope, this.#resolve);
    for (const name of namesIn(pattern.node)) this.#pending.delete(name);
    return nodes;
  }

  #read(given: Given, name: string, offset: number): Expression {
    const { lowering, source } = this.scope;
    if (given === 'model') return call(valueInModel, ambient('render'), ambient('frame'), constant(name));
    lowering.facts.props.add(name);
    return call(plainValue, lowering.attribute('prop', name, source.at(offset)));
  }

  #givenAs(name: string): Given | undefined {
    const isGiven = name === 'props' || name === 'model';
    // In `const { model } = props`, the constant is not there yet.
    return isGiven && (this.scope.find(name) === undefined || this.#pending.has(name)) ? name : undefined;
  }

  readonly #resolve: ResolveName = (free) => {
    const { name, offset, isDeferred } = free;
    const given = this.#givenAs(name);
    if (given) return this.#whole(given, free);
    if (this.#pending.has(name) && !isDeferred) {
      const hint = `Move its declaration up. For the model's own, write model.${name}.`;
      this.scope.source.fail(`"${name}" is used before it has a value`, offset, hint);
    }
    return resolveName(free, this.scope);
  };

  #whole(given: Given, { use, offset }: FreeName): Expression {
    if (given === 'model') return call(modelOf, ambient('render'), ambient('frame'));
    if (use.kind === 'object' && use.key !== undefined)
      return record({ [use.key]: this.#read(given, use.key, offset) });
    this.scope.lowering.facts.takesAny = true;
    return call(allProps, ambient('render'), ambient('frame'), ambient('attributes'));
  }
}

function canTakeApart({ properties }: ObjectPattern, given: Given): boolean {
  return properties.every((each) =>
    each.type === 'RestElement' ? given === 'props' : keyName(each.key, each.computed) !== undefined,
  );
}
