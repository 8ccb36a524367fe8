import type { AmbientName, Expression, VariableSource } from '../tree/expression.js';
import { isOrdinaryName } from '../values/access.js';
import { readMember, readMissingMember } from '../values/members.js';
import { toText } from '../values/text.js';

/** How the generated function spells what an expression refers to. */
export interface Emitter {
  variable(name: string, from: VariableSource | undefined): string;
  /** The code for a function, or for a value that has no literal. */
  constant(value: unknown): string;
  /** A fresh local, already declared. */
  temporary(): string;
  ambient(name: AmbientName): string;
}

/** One JavaScript function: the surrounding one, or a lambda. */
interface FunctionScope {
  readonly emitter: Emitter;
  /** The local of each parameter. */
  readonly params: ReadonlyMap<string, string>;
  readonly outer?: FunctionScope;
  /** All property reads share two locals, since none holds them while another runs. */
  locals?: readonly [object: string, value: string];
}

/** JavaScript for an expression, fit to be the operand of any operator. */
export function emitExpression(expression: Expression, emitter: Emitter): string {
  return emit(expression, { emitter, params: new Map() });
}

function emit(node: Expression, scope: FunctionScope): string {
  const { emitter } = scope;
  switch (node.kind) {
    case 'constant':
      return literal(node.value) ?? emitter.constant(node.value);
    case 'variable':
      return parameter(node.name, scope) ?? emitter.variable(node.name, node.from);
    case 'ambient':
      return emitter.ambient(node.name);
    case 'member':
      return emitPath(node, scope);
    case 'call':
      return `${emitter.constant(node.callee)}(${emitAll(node.args, scope)})`;
    case 'conditional':
      return `(${emit(node.test, scope)} ? ${emit(node.yes, scope)} : ${emit(node.no, scope)})`;
    case 'join':
      return `(${node.parts.map((part) => emitText(part, scope)).join(' + ') || '""'})`;
    case 'list':
      return `[${emitAll(node.items, scope)}]`;
    case 'record': {
      // Written plainly, a `__proto__` key would set the prototype.
      const key = (name: string): string => (name === '__proto__' ? '["__proto__"]' : JSON.stringify(name));
      const fields = Object.entries(node.fields).flatMap(([name, field]) =>
        field ? `${key(name)}: ${emit(field, scope)}` : [],
      );
      return `({ ${fields.join(', ')} })`;
    }
    case 'code': {
      const holes = node.args.map((arg) => `(${emit(arg, scope)})`);
      return `(${node.pieces.map((piece, index) => piece + (holes[index] ?? '')).join('')})`;
    }
    case 'lambda':
      return emitLambda(node, scope);
  }
}

function emitLambda({ params, body }: Expression & { kind: 'lambda' }, outer: FunctionScope): string {
  const { emitter } = outer;
  const pairs = params.map((param) => [param, emitter.temporary()] as const);
  const scope: FunctionScope = { emitter, outer, params: new Map(pairs) };
  const result = emit(body, scope);
  const code = scope.locals ? `{ let ${scope.locals.join(', ')}; return ${result}; }` : result;
  return `((${pairs.map(([, local]) => local).join(', ')}) => ${code})`;
}

function emitAll(nodes: readonly Expression[], scope: FunctionScope): string {
  return nodes.map((node) => emit(node, scope)).join(', ');
}

function emitText(node: Expression, scope: FunctionScope): string {
  const isText = node.kind === 'join' || (node.kind === 'constant' && typeof node.value === 'string');
  return isText ? emit(node, scope) : `${scope.emitter.constant(toText)}(${emit(node, scope)})`;
}

function parameter(name: string, scope: FunctionScope | undefined): string | undefined {
  return scope && (scope.params.get(name) ?? parameter(name, scope.outer));
}

function literal(value: unknown): string | undefined {
  if (typeof value === 'string') return JSON.stringify(value);
  if (value == null || typeof value === 'boolean') return String(value);
  if (typeof value === 'bigint') return `(${value}n)`;
  return typeof value === 'number' ? `(${Object.is(value, -0) ? '-0' : value})` : undefined;
}

/** The literal of a key that can be read by a plain property load. */
function inlineKey(key: Expression): string | undefined {
  const value = key.kind === 'constant' ? key.value : undefined;
  return (typeof value === 'string' && isOrdinaryName(value)) || Number.isSafeInteger(value)
    ? literal(value)
    : undefined;
}

/** Each step of `a.b.c` is a load of its own, which V8 caches by shape. The steps follow one another, unnested. */
function emitPath(node: Expression & { kind: 'member' }, scope: FunctionScope): string {
  const { emitter } = scope;
  const getters = node.getters ? `, ${emitter.constant(node.getters)}` : '';
  const keys: string[] = [];
  let root: Expression = node;
  while (root.kind === 'member' && root.getters === node.getters) {
    const key = inlineKey(root.key);
    if (key === undefined) break;
    keys.push(key);
    root = root.object;
  }
  if (keys.length === 0) {
    return `${emitter.constant(readMember)}(${emit(node.object, scope)}, ${emit(node.key, scope)}${getters})`;
  }

  const [object, value] = (scope.locals ??= [emitter.temporary(), emitter.temporary()]);
  const load = (key: string): string => {
    const isData = `(${value} = ${object}[${key}]) !== undefined && typeof ${value} !== "function"`;
    return `${object} == null ? undefined : ${isData} ? ${value} : ${emitter.constant(readMissingMember)}(${object}, ${key}${getters})`;
  };
  const loads = keys.reverse().map(load);
  const last = loads.pop();
  return `(${[emit(root, scope), ...loads].map((code) => `${object} = ${code}, `).join('')}${last})`;
}
