import { Authored } from '../model/markup.js';
import type { GetterSource } from '../values/members.js';

/** Any function that compiled code may call. */
export type Helper = (...args: never[]) => unknown;

/**
 * The one tree of every expression language. Operators and coercions are calls, so each language brings its own
 * and the code generator knows none of them. JavaScript needs neither, and stays `code`.
 */
export type Expression =
  /** Any value known at compile time. A string here is the author's. */
  | { readonly kind: 'constant'; readonly value: unknown }
  /** A parameter of an enclosing lambda, an implicit variable, a page variable, or a name in the scopes. */
  | { readonly kind: 'variable'; readonly name: string; readonly from?: VariableSource | undefined }
  /** A property, an item or a map's entry. Of nothing, it is nothing. */
  | {
      readonly kind: 'member';
      readonly object: Expression;
      readonly key: Expression;
      readonly getters?: GetterSource | undefined;
    }
  | ({ readonly kind: 'call'; readonly callee: Helper; readonly args: readonly Expression[] } & CallTraits)
  /** `test` is read as JavaScript reads it, so a language wraps it in its own coercion. */
  | { readonly kind: 'conditional'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  /** The parts as one string. Where the value is printed or stored, constant parts stay the author's markup. */
  | { readonly kind: 'join'; readonly parts: readonly Expression[] }
  | { readonly kind: 'list'; readonly items: readonly Expression[] }
  /** A plain object, to pass named arguments to a helper. */
  | { readonly kind: 'record'; readonly fields: Fields }
  | { readonly kind: 'lambda'; readonly params: readonly string[]; readonly body: Expression }
  /** JavaScript that an author wrote: `pieces` of it, with one of `args` between each two. */
  | {
      readonly kind: 'code';
      readonly pieces: readonly string[];
      readonly args: readonly Expression[];
      /** What a scout evaluates in its place, if the code may call the application's functions. */
      readonly inScout?: Expression;
    }
  /** Something that the surrounding code has: the render, its frame, the attributes, the page variables, the captures. */
  | { readonly kind: 'ambient'; readonly name: AmbientName };

export type AmbientName = 'render' | 'frame' | 'attributes' | 'page' | 'captures';

/**
 * Limits where a variable is looked for: only among the page variables, only in the scopes, or, for the inliner, among
 * the page variables of the templates that this one is inlined in. `model` is a shortcut into the scopes, which finds
 * nothing once something may hide the model.
 */
export type VariableSource = 'page' | 'scopes' | 'model' | 'caller';

/** What a language tells the compiler about a call, whose callee means nothing to it. */
export interface CallTraits {
  /** For a callee with a side effect: what a scout calls in its place, so that the effect happens only once. */
  readonly inScout?: Helper;
  /** Gives the opposite boolean for the same arguments. */
  readonly opposite?: Helper;
  /** True if it makes a literal map, from the keys and values in its arguments. */
  readonly makesMap?: boolean;
  /** True if it joins its arguments as one Markup, in which the constant ones are the author's. */
  readonly joinsMarkup?: boolean;
}
export type Fields = Readonly<Record<string, Expression | undefined>>;

export const constant = (value: unknown): Expression => ({ kind: 'constant', value });
export const variable = (name: string, from?: VariableSource): Expression => ({ kind: 'variable', name, from });
export const member = (object: Expression, key: Expression): Expression => ({ kind: 'member', object, key });
export const call = (callee: Helper, ...args: Expression[]): Expression => ({ kind: 'call', callee, args });
export const list = (items: readonly Expression[]): Expression => ({ kind: 'list', items });
export const join = (parts: readonly Expression[]): Expression => ({ kind: 'join', parts });
export const record = (fields: Fields): Expression => ({ kind: 'record', fields });
export const ambient = (name: AmbientName): Expression => ({ kind: 'ambient', name });

export function callWith(traits: CallTraits, callee: Helper, ...args: Expression[]): Expression {
  return { kind: 'call', callee, args, ...traits };
}

export function conditional(test: Expression, yes: Expression, no: Expression): Expression {
  return { kind: 'conditional', test, yes, no };
}

/** A function that evaluates `body` only if it is called. */
export function lazy(body: Expression): Expression {
  return { kind: 'lambda', params: [], body };
}

/** A copy of `node` with `change` applied to each expression directly in it. */
export function mapChildren(node: Expression, change: (child: Expression) => Expression): Expression {
  switch (node.kind) {
    case 'member':
      return { ...node, object: change(node.object), key: change(node.key) };
    case 'call':
    case 'code':
      return { ...node, args: node.args.map(change) };
    case 'conditional':
      return conditional(change(node.test), change(node.yes), change(node.no));
    case 'join':
      return join(node.parts.map(change));
    case 'list':
      return list(node.items.map(change));
    case 'record':
      return record(mapFields(node.fields, change));
    case 'lambda':
      return { ...node, body: change(node.body) };
    default:
      return node;
  }
}

export function mapFields(fields: Fields, change: (field: Expression) => Expression): Fields {
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, field && change(field)]));
}

/** The text that an expression gives, if that is known at compile time. */
export function knownText(expression: Expression | undefined): string | undefined {
  if (expression?.kind !== 'constant') return undefined;
  const { value } = expression;
  return typeof value === 'string' || value instanceof Authored ? String(value) : undefined;
}

/** The expressions directly in `node`. */
export function childrenOf(node: Expression): Expression[] {
  const children: Expression[] = [];
  mapChildren(node, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

/** An expression and all that are in it, at any depth. */
export function subexpressionsOf(expression: Expression): Expression[] {
  const found: Expression[] = [];
  const visit = (part: Expression): void => {
    found.push(part);
    childrenOf(part).forEach(visit);
  };
  visit(expression);
  return found;
}

/** A variable whose name starts with `#` is the compiler's own. It is in no scope that a page can see. */
export function isHidden(name: string): boolean {
  return name.startsWith('#');
}

/** A helper for the test `value != null`. */
export function isPresent(value: unknown): boolean {
  return value != null;
}
