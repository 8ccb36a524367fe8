import type { InsertKind } from '../compose/arguments.js';
import type { OutputContext } from '../escape/contexts/output-context.js';
import type { Position } from '../model/position.js';
import type { Effect } from './effect.js';
import type { Expression, Fields } from './expression.js';

/** The one tree that every template language compiles to. */
export type Node =
  | Text
  | Output
  | If
  | Each
  | Assign
  | AssignAll
  | Run
  | Capture
  | Section
  | Try
  | Jump
  | Macro
  | Action
  | Insert
  | Put
  | Import
  | Within;

/** The author's text. */
export interface Text {
  readonly kind: 'text';
  readonly text: string;
}

interface Located {
  readonly at: Position;
}

/** A node that writes. */
interface Writing extends Located {
  /** Filled in before compiling. It stays absent in a capture, where it is not known. */
  readonly outputContext?: OutputContext | undefined;
}

/** Writes a value: data is escaped for the output context, and Markup is adapted to it. */
export interface Output extends Writing {
  readonly kind: 'output';
  readonly value: Expression;
}

/** Runs the first branch whose test is truthy. */
export interface If {
  readonly kind: 'if';
  readonly branches: readonly Branch[];
  readonly otherwise: readonly Node[];
}

export interface Branch extends Located {
  readonly test: Expression;
  readonly body: readonly Node[];
}

/** Runs its body for each element of `items`, an array or anything with `length` and `at`. */
export interface Each extends Located {
  readonly kind: 'each';
  readonly items: Expression;
  /** Variables for the element and its index. They keep their last values after the loop. */
  readonly item: string;
  readonly index?: string | undefined;
  readonly body: readonly Node[];
}

/** Sets a page variable. If the value is null or undefined, the name is looked up in the other scopes again. */
export interface Assign extends Located {
  readonly kind: 'assign';
  readonly name: string;
  readonly value: Expression;
  readonly effect?: Effect | undefined;
}

/** Sets a page variable for each entry of a record. */
export interface AssignAll extends Located {
  readonly kind: 'assignAll';
  readonly value: Expression;
}

/** Evaluates an expression and discards the result. */
export interface Run extends Located {
  readonly kind: 'run';
  readonly value: Expression;
  readonly effect?: Effect | undefined;
}

/** Sets a page variable to what the body writes, as Markup. */
export interface Capture extends Located {
  readonly kind: 'capture';
  readonly name: string;
  readonly body: readonly Node[];
}

/**
 * Sets a hidden variable to markup that runs the body where it is inserted, as a component does with its children. The
 * body has this template's attributes, and a copy of the hidden variables that it `reads`.
 */
export interface Section extends Located {
  readonly kind: 'section';
  readonly name: string;
  /** Tells it from the other sections of its template. */
  readonly id: number;
  readonly reads: readonly string[];
  readonly body: readonly Node[];
}

/** Stops the body at its first error, which is left in the variable `name`. What it wrote until then stays. */
export interface Try extends Located {
  readonly kind: 'try';
  readonly name: string;
  readonly body: readonly Node[];
}

/** Leaves the nearest loop, its current iteration, or the nearest macro. */
export interface Jump extends Located {
  readonly kind: 'jump';
  readonly to: 'break' | 'continue' | 'return';
}

/**
 * Sets a page variable to a function that an `Action` can invoke. The body sees the page's variables, and has
 * `params` and `locals` afresh in each call. Its output is captured as Markup, and written where it is invoked.
 */
export interface Macro extends Located {
  readonly kind: 'macro';
  readonly name: string;
  readonly params: readonly string[];
  readonly locals: readonly string[];
  readonly body: readonly Node[];
}

/** Calls a helper that may write, wait or change the tile, as `helper(render, frame, ...args)`. */
export interface Action extends Writing {
  readonly kind: 'action';
  readonly helper: (render: never, frame: never, ...args: never[]) => Iterable<unknown>;
  readonly args: readonly Expression[];
  /** False if it never writes any output. */
  readonly writes: boolean;
  /** True if it may put attributes in the current tile, or change what names mean. */
  readonly alters?: boolean | undefined;
  /** False if its frame need not have the page variables, which cost time to collect. */
  readonly readsPage?: boolean | undefined;
  readonly effect?: Effect | undefined;
}

/** Inserts a tile. The body runs first, in the new tile, for its puts; it writes nothing. */
export interface Insert extends Writing {
  readonly kind: 'insert';
  readonly what: InsertKind;
  /** The fields of `InsertArguments`. */
  readonly args: Fields;
  readonly body: readonly Node[];
  /** True if the body still reads the enclosing tile's attributes, as in Tiles 1. */
  readonly readsOuter?: boolean | undefined;
}

/** Puts an attribute in the tile being inserted, or else in the current one. */
export interface Put extends Located {
  readonly kind: 'put';
  readonly name: Expression;
  readonly cascade: Expression;
  /** The fields of `AttributeArguments`. */
  readonly args: Fields;
}

/** Sets the page variable `to` to an attribute's value. With no `name`, sets one for each attribute. */
export interface Import extends Located {
  readonly kind: 'import';
  readonly name?: Expression | undefined;
  readonly to?: string | undefined;
  readonly ignore: Expression;
  /**
   * Reads the attribute as a component does, for which one that is absent or hidden by a role is no error. A `prop` is
   * then undefined. `presence` is whether there is anything to insert.
   */
  readonly as?: 'prop' | 'presence' | undefined;
}

/** Made by the inliner: a body that runs with other attributes, and may be another template's. */
export interface Within {
  readonly kind: 'within';
  /** Builds their scope. It is evaluated only where a call of the runtime needs it. */
  readonly attributes: Expression;
  /** The definitions and templates entered. */
  readonly labels: readonly string[];
  /** The template, if the body is one. It then has page variables of its own. */
  readonly file?: string | undefined;
  readonly body: readonly Node[];
}

/** A copy of `node` with `change` applied to each list of nodes directly in it. */
export function mapBodies(node: Node, change: (body: readonly Node[]) => readonly Node[]): Node {
  if (node.kind === 'if') {
    const branches = node.branches.map((branch) => ({ ...branch, body: change(branch.body) }));
    return { ...node, branches, otherwise: change(node.otherwise) };
  }
  return 'body' in node ? { ...node, body: change(node.body) } : node;
}

export function bodiesOf(node: Node): (readonly Node[])[] {
  if (node.kind === 'if') return [...node.branches.map((branch) => branch.body), node.otherwise];
  return 'body' in node ? [node.body] : [];
}

/** The expressions of a node itself, and not those of its bodies. */
export function expressionsOf(node: Node): Expression[] {
  const present = (...all: (Expression | undefined)[]): Expression[] => all.filter((each) => each !== undefined);
  switch (node.kind) {
    case 'if':
      return node.branches.map(({ test }) => test);
    case 'each':
      return [node.items];
    case 'action':
      return [...node.args];
    case 'insert':
      return present(...Object.values(node.args));
    case 'put':
      return present(node.name, node.cascade, ...Object.values(node.args));
    case 'import':
      return present(node.name, node.ignore);
    default:
      return 'value' in node ? [node.value] : [];
  }
}

/** Calls `visit` for every node at any depth, in source order. */
export function visitNodes(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (const node of nodes) {
    visit(node);
    for (const body of bodiesOf(node)) visitNodes(body, visit);
  }
}

/** Whether a node at any depth passes the test. */
export function someNode(nodes: readonly Node[], test: (node: Node) => boolean): boolean {
  return nodes.some((node) => test(node) || bodiesOf(node).some((body) => someNode(body, test)));
}
