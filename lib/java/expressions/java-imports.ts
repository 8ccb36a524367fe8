// In a JSP, a name in EL may be a Java class or a static member. Tilework has neither, so such a use must be an error,
// and not an absent variable.

import { call, constant, mapChildren, words, type Expression } from '../../engine/plugin.js';
import { callMethod } from '../methods/calls.js';
import { callNamed, callUnlessJava, notAClass } from '../methods/functions.js';
import { isEmpty } from './coercions.js';

/** The classes with static members that every JSP imports: those of `java.lang` and of the servlet API. */
const ALWAYS_IMPORTED = new Set(
  words(`Boolean Byte Character Class ClassLoader Double Enum Float Integer Long Math ProcessBuilder Runtime Short
  StrictMath String StringBuffer StringBuilder System Thread Void
  DispatcherType HttpServletRequest HttpServletResponse PageContext RequestDispatcher SessionTrackingMode`),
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
      if (name === '*' && isStatic) this.#hasAllMembers = true;
      else if (name === '*') this.#hasPackage = true;
      else if (isStatic) this.#members.add(name);
      else this.#classes.add(name);
    }
  }

  /** The same expression, but failing where it would use a class. A variable of that name still comes first. */
  guard(node: Expression, isOperandOfEmpty = false): Expression {
    if (node.kind === 'variable') {
      const mayBeMember = this.#hasAllMembers && !isOperandOfEmpty && CONSTANT_NAME.test(node.name);
      return mayBeMember || this.#members.has(node.name) ? failIfAbsent(node) : node;
    }
    if (node.kind === 'member' && node.object.kind === 'variable' && this.#isStaticField(node.object.name, node.key))
      return { ...node, object: failIfAbsent(node.object), key: this.guard(node.key) };
    if (node.kind !== 'call') return mapChildren(node, (child) => this.guard(child));

    const [first, ...others] = node.args;
    const guardOthers = (): Expression[] => others.map((arg) => this.guard(arg));
    if (node.callee === callNamed && first?.kind === 'variable') {
      const mayBeJava = this.#classes.has(first.name) || this.#members.has(first.name) || this.#mayBeClass(first.name);
      return { ...node, callee: mayBeJava ? callUnlessJava : callNamed, args: [first, ...guardOthers()] };
    }
    if (node.callee === callMethod && first?.kind === 'variable' && this.#isStaticMethod(first.name, others[0]))
      return { ...node, args: [failIfAbsent(first), ...guardOthers()] };
    return mapChildren(node, (child) => this.guard(child, node.callee === isEmpty));
  }

  /**
   * The classes of an imported package are not known, and the name of one that is always imported may be a variable's.
   * So for these, the name of the member must look static too.
   */
  #mayBeClass(name: string): boolean {
    return ALWAYS_IMPORTED.has(name) || (this.#hasPackage && CLASS_NAME.test(name));
  }

  #isStaticField(owner: string, key: Expression): boolean {
    const looksStatic = key.kind === 'constant' && CONSTANT_NAME.test(String(key.value)) && !CONSTANT_NAME.test(owner);
    return this.#classes.has(owner) || (looksStatic && this.#mayBeClass(owner));
  }

  #isStaticMethod(owner: string, key: Expression | undefined): boolean {
    const looksStatic = key?.kind === 'constant' && !INSTANCE_METHOD.test(String(key.value));
    return this.#classes.has(owner) || (looksStatic && this.#mayBeClass(owner));
  }
}

function failIfAbsent(variable: Expression & { kind: 'variable' }): Expression {
  return call(notAClass, variable, constant(variable.name), constant('Java classes'));
}
