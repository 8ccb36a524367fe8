// In a JSP, a name in EL may be a Java class or a static member. There are none here, and that must not pass in silence.

import { call, constant, mapChildren, ownMethod, type Expression } from '../../engine/plugin.js';
import { isEmpty } from '../expressions/coercions.js';
import { callMethod, callNamed, notAClass } from './calls.js';

const KIND = 'Java classes';

/** The classes with static members that every JSP imports: those of `java.lang` and of the servlet API. */
const IMPLICIT = new Set(
  `Boolean Byte Character Class ClassLoader Double Enum Float Integer Long Math ProcessBuilder Runtime Short StrictMath
  String StringBuffer StringBuilder System Thread Void
  DispatcherType HttpServletRequest HttpServletResponse PageContext RequestDispatcher SessionTrackingMode`.split(/\s+/),
);

const CLASS_NAME = /^\p{Lu}/u;
const CONSTANT_NAME = /^[A-Z][A-Z\d_]+$/;
/** What pages call on a bean, a text or a collection that may be absent. */
const INSTANCE_METHOD =
  /^(?:(?:get|is|has)(?!Default$|Available|\w*Instance$)(?:[A-Z]\w*)?|size|length|equals\w*|contains\w*|to[A-Z]\w*|trim|stream)$/;

/** What a template's page directives import. */
export class JavaImports {
  readonly #classes = new Set<string>();
  readonly #members = new Set<string>();
  #hasPackage = false;
  #hasAllMembers = false;

  /** Takes the value of an `import` attribute, such as `java.util.*, static java.lang.Math.PI`. */
  add(list: string): void {
    for (const entry of list.split(/[,;]/).map((each) => each.trim())) {
      const name = entry.slice(entry.lastIndexOf('.') + 1);
      const isStatic = /^static\s/.test(entry);
      if (name !== '*') (isStatic ? this.#members : this.#classes).add(name);
      else if (isStatic) this.#hasAllMembers = true;
      else this.#hasPackage = true;
    }
  }

  /** The same expression, but that it fails where it would use a class. A variable of that name still comes first. */
  guard(node: Expression, isAskedIfEmpty = false): Expression {
    if (node.kind === 'variable') {
      const mayBeMember = this.#hasAllMembers && !isAskedIfEmpty && CONSTANT_NAME.test(node.name);
      return mayBeMember || this.#members.has(node.name) ? unlessAbsent(node, node.name) : node;
    }
    const className = this.#classUsedBy(node);
    if (node.kind === 'call' && node.callee === callNamed)
      return { ...node, callee: className ? callUnlessJava : callNamed, args: this.#guardAfter(1, node.args) };
    if (className && node.kind === 'call')
      return { ...node, args: this.#guardAfter(1, node.args).with(0, unlessAbsent(node.args[0]!, className)) };
    if (className && node.kind === 'member')
      return { ...node, object: unlessAbsent(node.object, className), key: this.guard(node.key) };
    return mapChildren(node, (child) => this.guard(child, node.kind === 'call' && node.callee === isEmpty));
  }

  #guardAfter(start: number, args: readonly Expression[]): Expression[] {
    return args.map((arg, index) => (index < start ? arg : this.guard(arg)));
  }

  /** The name, if `node` reads a field of a class, or calls a method, a constructor or an imported static method. */
  #classUsedBy(node: Expression): string | undefined {
    const isCall = node.kind === 'call' && (node.callee === callMethod || node.callee === callNamed);
    const [owner, key] = node.kind === 'member' ? [node.object, node.key] : isCall ? node.args : [];
    if (owner?.kind !== 'variable') return undefined;
    const { name } = owner;
    if (this.#classes.has(name)) return name;
    // A package's classes are not known, and an implicit one's name may be a variable's. So the use must look static.
    const mayBeClass = IMPLICIT.has(name) || (this.#hasPackage && CLASS_NAME.test(name));
    if (isCall && node.callee === callNamed) return mayBeClass || this.#members.has(name) ? name : undefined;
    if (!mayBeClass || key?.kind !== 'constant') return undefined;
    const member = String(key.value);
    const looksStatic = isCall
      ? !INSTANCE_METHOD.test(member)
      : CONSTANT_NAME.test(member) && !CONSTANT_NAME.test(name);
    return looksStatic ? name : undefined;
  }
}

function unlessAbsent(value: Expression, name: string): Expression {
  return call(notAClass, value, constant(name), constant(KIND));
}

/** Calls a function of the model whose name in Java would be a constructor's or a static method's. */
export function callUnlessJava(value: unknown, model: unknown, name: string, args: readonly unknown[]): unknown {
  notAClass(value ?? (model == null ? undefined : ownMethod(model, name)), name, KIND);
  return callNamed(value, model, name, args);
}
