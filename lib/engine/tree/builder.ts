import { TileworkError } from '../model/errors.js';
import type { Position } from '../model/position.js';
import { SCOPE_NAMES } from '../model/scopes.js';
import { didYouMean } from '../model/suggest.js';
import { trimBody } from '../model/trim.js';
import { writeScope } from '../render/scopes.js';
import type { GetterSource } from '../values/members.js';
import { outputOf } from './authorship.js';
import { ambient, call, conditional, constant, list, record, variable, type Expression } from './expression.js';
import { mapBodies, type Node } from './node.js';
import type { CodeBuilder } from './tag.js';

const SCOPES = ['page', ...SCOPE_NAMES];
const orUndefined = (value: Expression | undefined): Expression => value ?? constant(undefined);

/** The builder for a tag at `at`. `temporary` names a new hidden variable. */
export function builderAt(at: Position, temporary: () => string, getters: GetterSource | undefined): CodeBuilder {
  /** Drops text and outputs. What must run though it writes is captured in a variable that nothing reads. */
  const silent = (body: readonly Node[]): Node[] =>
    body.flatMap((node): Node[] => {
      if (node.kind === 'text' || node.kind === 'output') return [];
      if (node.kind === 'insert' || (node.kind === 'action' && node.writes)) {
        return [{ kind: 'capture', name: temporary(), body: [node], at }];
      }
      return node.kind === 'capture' || node.kind === 'macro' ? [node] : [mapBodies(node, silent)];
    });

  return {
    constant,
    variable: (name) => variable(name),
    list,
    record,
    temporary,
    silent,
    choose: conditional,
    context: ambient('render'),
    member: (object, key) => ({ kind: 'member', object, key: typeof key === 'string' ? constant(key) : key, getters }),
    call: (helper, ...args) => call(helper, ...args.map(orUndefined)),
    text: (text) => ({ kind: 'text', text }),
    write: (value) => outputOf(value, at),
    run: (value) => ({ kind: 'run', value, at }),
    set(name, value, scope = 'page') {
      if (scope === 'page') return { kind: 'assign', name, value, at };
      if (!SCOPES.includes(scope)) {
        throw new TileworkError('TAG_INVALID', `There is no scope "${scope}"`, { at, hint: didYouMean(scope, SCOPES) });
      }
      return { kind: 'run', value: call(writeScope, ambient('render'), constant(scope), constant(name), value), at };
    },
    capture(name, body, trim = true) {
      const captured: Node = { kind: 'capture', name, body, at };
      if (!trim) return [captured];
      return [captured, { kind: 'assign', name, value: call(trimBody, variable(name)), effect: { kind: 'trim' }, at }];
    },
    when: (test, body, otherwise = []) => ({ kind: 'if', branches: [{ test, body, at }], otherwise }),
    cases: (branches, otherwise = []) => ({
      kind: 'if',
      branches: branches.map((branch) => ({ at, ...branch })),
      otherwise,
    }),
    each: (items, { item, index }, body) => ({ kind: 'each', items, item, index, body, at }),
    attempt: (name, body) => ({ kind: 'try', name, body, at }),
    jump: (to) => ({ kind: 'jump', to, at }),
    insert: (what, args, body = [], readsOuter = false) => ({
      kind: 'insert',
      what,
      args,
      body: silent(body),
      readsOuter,
      at,
    }),
    put: (name, args, cascade = constant(false)) => ({ kind: 'put', name, args, cascade, at }),
    import: (name, to, ignore) => ({
      kind: 'import',
      name,
      to: to ?? (name?.kind === 'constant' ? String(name.value) : undefined),
      ignore,
      at,
    }),
    perform: (effect, value, to) =>
      to === undefined ? { kind: 'run', value, effect, at } : { kind: 'assign', name: to, value, effect, at },
    action: (helper, args, traits) => ({ kind: 'action', helper, args: args.map(orUndefined), ...traits, at }),
  };
}
