/** Any function that compiled code may call. */
export type Helper = (...args: never[]) => unknown;

/**
 * The one tree of every expression language. Operators and coercions are calls, so each language brings its own
 * and the code generator knows none of them.
 */
export type Expression =
  /** Any value known at compile time. A string here is the author's. */
  | { readonly kind: 'constant'; readonly value: unknown }
  /** A parameter of an enclosing lambda, a page variable, an implicit object, or a name in the scopes. */
  | { readonly kind: 'variable'; readonly name: string }
  /** A property, an item or a map's entry. Of nothing, it is nothing. */
  | { readonly kind: 'member'; readonly object: Expression; readonly key: Expression }
  | { readonly kind: 'call'; readonly callee: Helper; readonly args: readonly Expression[] }
  /** `test` is read as JavaScript reads it, so a language wraps it in its own coercion. */
  | { readonly kind: 'conditional'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  /** The parts as one string. Where the value is printed or stored, constant parts stay the author's markup. */
  | { readonly kind: 'join'; readonly parts: readonly Expression[] }
  | { readonly kind: 'list'; readonly items: readonly Expression[] }
  /** A plain object, to pass named arguments to a helper. */
  | { readonly kind: 'record'; readonly fields: Fields }
  | { readonly kind: 'lambda'; readonly params: readonly string[]; readonly body: Expression }
  /** Something that the surrounding code has: the render, the current tile, the page variables, the captures. */
  | { readonly kind: 'host'; readonly name: HostName };

export type HostName = 'render' | 'tile' | 'page' | 'captures';
export type Fields = Readonly<Record<string, Expression | undefined>>;

export const constant = (value: unknown): Expression => ({ kind: 'constant', value });
export const variable = (name: string): Expression => ({ kind: 'variable', name });
export const member = (object: Expression, key: Expression): Expression => ({ kind: 'member', object, key });
export const call = (callee: Helper, ...args: Expression[]): Expression => ({ kind: 'call', callee, args });
export const list = (items: readonly Expression[]): Expression => ({ kind: 'list', items });
export const join = (parts: readonly Expression[]): Expression => ({ kind: 'join', parts });
export const record = (fields: Fields): Expression => ({ kind: 'record', fields });
export const host = (name: HostName): Expression => ({ kind: 'host', name });

export function conditional(test: Expression, yes: Expression, no: Expression): Expression {
  return { kind: 'conditional', test, yes, no };
}

/** A copy of `node` with `change` applied to each expression directly in it. */
export function mapChildren(node: Expression, change: (child: Expression) => Expression): Expression {
  switch (node.kind) {
    case 'member':
      return member(change(node.object), change(node.key));
    case 'call':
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
