import { attributeFrom } from '../../compose/arguments.js';
import type { Position } from '../../model/position.js';
import { UNSETTLED } from '../../model/unsettled.js';
import { call, constant, record, variable, type Expression } from '../../tree/expression.js';
import type { Node, Put, Section } from '../../tree/node.js';
import { sectionCode } from '../sections.js';
import { constantFields, constantFlag, constantText, decline } from './decline.js';
import { StaticScope, type StaticAttribute, type StaticSection } from './static-scope.js';

const MAX_PUTS = 32;

/** Follows the puts in the body of one insert, and builds the new tile's scope from them. */
export class StaticPuts {
  scope: StaticScope;
  /** By the variable that each would be in. */
  readonly #sections = new Map<string, StaticSection>();
  #count = 0;

  /** `outer` and `file` are those of the inserting template. What must still run is added to `before`. */
  constructor(
    private readonly outer: StaticScope,
    private readonly file: string,
    private readonly before: Node[],
    private readonly temporary: () => string,
  ) {
    this.scope = outer.child();
  }

  follow(node: Put | Section): void {
    if (node.kind === 'section') return this.#section(node);
    if (++this.#count > MAX_PUTS) decline();
    this.#put(node);
  }

  #section(node: Section): void {
    const copies = new Map(node.reads.map((name) => [name, this.#kept(variable(name), node.at)]));
    const valueOf = (name: string): Expression => copies.get(name) ?? decline();
    this.#sections.set(node.name, { node, scope: this.outer, file: this.file, valueOf });
  }

  #put({ name, cascade, args, at }: Put): void {
    const { value = constant(undefined), written, type, role, isOptional, ...others } = args;
    if (Object.values(others).some(Boolean)) decline();
    const settings = attributeFrom(constantFields({ type, role, isOptional }));
    const section = value.kind === 'variable' ? this.#sections.get(value.name) : undefined;
    let known: StaticAttribute;
    let code: Expression;
    if (section) {
      code = sectionCode(section.node, this.file, this.outer.code, section.valueOf);
      known = { ...settings, value: UNSETTLED, section };
    } else {
      code = this.#kept(value, at);
      known = code.kind === 'constant' ? { ...settings, value: code.value } : { ...settings, value: UNSETTLED, code };
    }
    const fields = { value: code, written: written && this.#kept(written, at), type, role, isOptional };
    this.scope = this.scope.put(constantText(name), known, call(attributeFrom, record(fields)), constantFlag(cascade));
  }

  /** Evaluates a value now, and gives code that reads it from any template that is inlined further in. */
  #kept(value: Expression, at: Position): Expression {
    if (value.kind === 'constant') return value;
    const name = this.temporary();
    this.before.push({ kind: 'assign', name, value, at });
    return variable(name, 'caller');
  }
}
