// The pieces of the engine's syntax and expressions from which a lowered template is made.

import {
  ambient,
  assignedIn,
  call,
  constant,
  isHidden,
  member,
  variable,
  type CodeBuilder,
  type Element,
  type Expression,
  type Node,
  type Position,
  type Syntax,
  type TileworkError,
} from '../../../engine/plugin.js';
import { raise } from '../runtime/include.js';

/** The effects of an action that writes to the page. */
export const WRITES = { writes: true, readsPage: false };
export const RENDER = ambient('render');
export const FRAME = ambient('frame');

/** Starts the name of a hidden variable that macros share with their template. Any other hidden one is each call's own. */
export const SHARED = '#:';
export const FORMATS_NAME = `${SHARED}formats`;
export const FORMATS = variable(FORMATS_NAME);

export function field(object: Expression, key: string | number): Expression {
  return member(object, constant(key));
}

export function elementOf(tag: Element['tag'], children: Syntax[], at: Position): Element {
  return { kind: 'element', written: '#', name: '#', tag, attributes: new Map(), children, at };
}

/**
 * The code of a directive, which `build` makes when the engine compiles the template's tags. It is given the compiled
 * `bodies`. Until then they are syntax, so that a library's tag in them can find the tags around it.
 */
export function emit(
  at: Position,
  build: (code: CodeBuilder, ...bodies: Node[][]) => readonly Node[],
  ...bodies: Syntax[][]
): Syntax[] {
  const sections = bodies.map((body) => elementOf({ compile: (tag) => tag.body() }, body, at));
  const compile: Element['tag']['compile'] = (tag, code) => build(code, ...tag.children.map((child) => child.body()));
  return [elementOf({ compile }, sections, at)];
}

export function emitSet(at: Position, name: string, value: Expression): Syntax[] {
  return emit(at, (code) => [code.set(name, value)]);
}

/** Fails the page if it gets here. `tilework check` reports the error. */
export function emitError(at: Position, error: TileworkError): Syntax[] {
  return emit(at, (code) => [code.perform({ kind: 'throw', error }, call(raise, constant(error)))]);
}

/** Sets the variable `name` to a function that writes `body`. */
export function emitBody(
  at: Position,
  name: string,
  body: Syntax[],
  params: string[] = [],
  locals: string[] = [],
): Syntax[] {
  const build = (_code: CodeBuilder, nodes: Node[]): Node[] => {
    const temporaries = [...assignedIn(nodes).names].filter((each) => isHidden(each) && !each.startsWith(SHARED));
    return [{ kind: 'macro', name, params, locals: [...locals, ...temporaries], body: nodes, at }];
  };
  return emit(at, build, body);
}
