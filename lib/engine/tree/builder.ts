import { TileworkError } from '../model/errors.js';
import type { Position } from '../model/position.js';
import { didYouMean } from '../model/suggest.js';
import { call, conditional, constant, host, list, member, record, variable, type Expression } from './expression.js';
import { writeScope } from '../render/scopes.js';
import { trimmed } from '../render/trim.js';
import type { CodeBuilder } from './tag.js';
import { mapBodies, type Node } from './node.js';
import { outputOf } from './authorship.js';

const SCOPES = ['page', 'request', 'session', 'application'];
const orUndefined = (value: Expression | undefined): Expression => value ?? constant(undefined);

/** What a tag at `at` builds its code with. */
export function builderAt(at: Position, temporary: () => string): CodeBuilder {
  const silent = (body: readonly Node[]): Node[] =>
    body.flatMap((node): Node[] => {
      if (node.kind === 'text' || node.kind === 'output') return [];
      if (node.kind === 'insert' || (node.kind === 'action' && node.writes))
        return [{ kind: 'capture', name: temporary(), body: [node], at }];
      return node.kind === 'capture' || node.kind === 'macro' ? [node] : [mapBodies(node, silent)];
    });

  return {
    constant,
    variable,
    list,
    record,
    temporary,
    silent,
    choose: conditional,
    context: host('render'),
    member: (object, key) => member(object, typeof key === 'string' ? constant(key) : key),
    call: (helper, ...args) => call(helper, ...args.map(orUndefined)),
    text: (text) => ({ kind: 'text', text }),
    write: (value) => outputOf(value, at),
    run: (value) => ({ kind: 'run', value, at }),
    set(name, value, scope = 'page') {
      if (scope === 'page') return { kind: 'assign', name, value, at };
      if (!SCOPES.includes(scope)) {
        throw new TileworkError('TAG_INVALID', `There is no scope "${scope}"`, { at, hint: didYouMean(scope, SCOPES) });
      }
      return { kind: 'run', value: call(writeScope, host('render'), constant(scope), constant(name), value), at };
    },
    capture(name, body, trim = true) {
      const captured: Node = { kind: 'capture', name, body, at };
      return trim ? [captured, { kind: 'assign', name, value: call(trimmed, variable(name)), at }] : [captured];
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
    action: (helper, args, effects) => ({ kind: 'action', helper, args: args.map(orUndefined), ...effects, at }),
  };
}
