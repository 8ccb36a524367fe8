// Reads what stands between a directive's name and its `>`.

import { didYouMean, type Position } from '../../../engine/plugin.js';
import { unsupported } from './errors.js';
import { includeOptionsOf } from './parameters.js';
import type { Assignment, Head, NamedArgument, Parameter } from './parts.js';
import type { TermReader } from './term-reader.js';
import type { Term } from './terms.js';

/** The scanner acts on `<#ftl>` and `<#noparse>` itself, and makes no part of their kind. */
export type TagHead = Head | { readonly kind: 'ftl'; readonly named: NamedArgument[] } | { readonly kind: 'noparse' };

/** `at` is where the tag begins. */
type ReadHead = (reader: TermReader, at: Position) => TagHead;

const ASSIGNMENT_OPERATORS = ['=', '+=', '-=', '*=', '/=', '%=', '++', '--'];
/** A key and a value. */
const MOST_LIST_VARIABLES = 2;

function optionalTerm(reader: TermReader): Term | undefined {
  return reader.seesTerm ? reader.term() : undefined;
}

function namedArguments(reader: TermReader): NamedArgument[] {
  const named = new Map<string, NamedArgument>();
  while (reader.next.kind === 'name') {
    const { start, text: name } = reader.take();
    if (named.has(name)) reader.fail(`"${name}" is given twice`, start);
    reader.expect('=');
    named.set(name, { name, value: reader.term() });
    reader.skip(',');
  }
  return [...named.values()];
}

function loopVariables(reader: TermReader, most: number): string[] {
  const names = [reader.name()];
  while (names.length < most && reader.skip(',')) names.push(reader.name());
  return names;
}

function assignments(kind: 'assign' | 'local' | 'global', reader: TermReader): Head {
  const assignments: Assignment[] = [];
  let captured: string | undefined;
  do {
    const name = reader.target();
    const operator = reader.skip(...ASSIGNMENT_OPERATORS);
    if (operator) assignments.push({ name, operator, value: operator.endsWith('=') ? reader.term() : undefined });
    else if (assignments.length === 0) captured = name;
    else reader.expected('"="');
  } while (captured === undefined && (reader.skip(',') || reader.seesTerm));
  return { kind, assignments, captured, namespace: reader.skip('in') ? reader.term() : undefined };
}

function signature(kind: 'macro' | 'function', reader: TermReader): Head {
  const name = reader.target();
  const hasParentheses = reader.skip('(');
  const parameters = new Map<string, Parameter>();
  let rest: string | undefined;
  while (rest === undefined && reader.next.kind === 'name') {
    const { start, text } = reader.take();
    if (parameters.has(text)) reader.fail(`There are two parameters "${text}"`, start);
    if (reader.skip('...')) rest = text;
    else parameters.set(text, { name: text, defaultValue: reader.skip('=') ? reader.term() : undefined });
    reader.skip(',');
  }
  if (hasParentheses) reader.expect(')');
  return { kind, name, parameters: [...parameters.values()], rest };
}

/** What follows `<@`. */
export const readCall: ReadHead = (reader) => callOf(reader.callee(), reader);

function callOf(callee: Term, reader: TermReader): Head {
  reader.skip(',');
  const isNamed = reader.next.kind === 'name' && reader.isSecond('=');
  return {
    kind: 'call',
    name: callee.written,
    callee,
    named: isNamed ? namedArguments(reader) : [],
    positional: isNamed ? [] : reader.terms(),
    loopVariables: reader.skip(';') && reader.next.kind === 'name' ? loopVariables(reader, Infinity) : [],
  };
}

/** `<#call name a=1>` and `<#call name(1, 2)>`, the old ways to call a macro. */
function oldCall(reader: TermReader): Head {
  const callee = reader.variable();
  if (!reader.skip('(')) return callOf(callee, reader);
  const positional = reader.terms();
  reader.expect(')');
  return { kind: 'call', name: callee.text, callee, named: [], positional, loopVariables: [] };
}

/** The directives that have a body. An assignment has one only if it captures. */
export const BLOCK_HEADS: Readonly<Record<string, ReadHead>> = {
  if: (reader) => ({ kind: 'if', test: reader.term() }),
  list: (reader) => ({
    kind: 'list',
    source: reader.term(),
    loopVariables: reader.skip('as') ? loopVariables(reader, MOST_LIST_VARIABLES) : [],
  }),
  foreach(reader) {
    const name = reader.name();
    reader.expect('in');
    return { kind: 'foreach', source: reader.term(), loopVariables: [name] };
  },
  items(reader) {
    reader.expect('as');
    return { kind: 'items', loopVariables: loopVariables(reader, MOST_LIST_VARIABLES) };
  },
  sep: () => ({ kind: 'sep' }),
  switch: (reader) => ({ kind: 'switch', value: reader.term() }),
  macro: (reader) => signature('macro', reader),
  function: (reader) => signature('function', reader),
  compress: () => ({ kind: 'compress' }),
  escape(reader) {
    const placeholder = reader.name();
    reader.expect('as');
    return { kind: 'escape', placeholder, pattern: reader.term() };
  },
  noescape: () => ({ kind: 'noescape' }),
  autoesc: () => ({ kind: 'autoesc' }),
  noautoesc: () => ({ kind: 'noautoesc' }),
  outputformat: (reader) => ({ kind: 'outputformat', format: reader.term() }),
  attempt: () => ({ kind: 'attempt' }),
};

/** Every directive, by its name in lower case. */
export const HEADS: Readonly<Record<string, ReadHead>> = {
  ...BLOCK_HEADS,
  elseif: (reader) => ({ kind: 'section', name: 'elseif', term: reader.term() }),
  else: () => ({ kind: 'section', name: 'else' }),
  case: (reader) => ({ kind: 'section', name: 'case', term: reader.term() }),
  default: () => ({ kind: 'section', name: 'default' }),
  recover: () => ({ kind: 'section', name: 'recover' }),
  break: () => ({ kind: 'break' }),
  continue: () => ({ kind: 'continue' }),
  assign: (reader) => assignments('assign', reader),
  local: (reader) => assignments('local', reader),
  global: (reader) => assignments('global', reader),
  nested: (reader) => ({ kind: 'nested', args: reader.terms() }),
  return: (reader) => ({ kind: 'return', value: optionalTerm(reader) }),
  stop: (reader) => ({ kind: 'stop', reason: optionalTerm(reader) }),
  include(reader, at) {
    const path = reader.term();
    reader.skip(';');
    return { kind: 'include', path, options: includeOptionsOf(namedArguments(reader), at) };
  },
  import(reader) {
    const path = reader.term();
    reader.expect('as');
    return { kind: 'import', path, alias: reader.name() };
  },
  call: oldCall,
  noparse: () => ({ kind: 'noparse' }),
  comment: () => ({ kind: 'comment' }),
  setting: (reader) => ({ kind: 'setting', named: namedArguments(reader) }),
  ftl: (reader) => ({ kind: 'ftl', named: namedArguments(reader) }),
  flush: () => ({ kind: 'flush' }),
  t: () => ({ kind: 'trim', name: 't' }),
  lt: () => ({ kind: 'trim', name: 'lt' }),
  rt: () => ({ kind: 'trim', name: 'rt' }),
  nt: () => ({ kind: 'trim', name: 'nt' }),
};

export function headReaderOf(written: string, at: Position): ReadHead {
  const name = written.toLowerCase();
  const read = Object.hasOwn(HEADS, name) && HEADS[name];
  if (!read) throw unsupported(`<#${written}>`, at, didYouMean(name, Object.keys(HEADS)));
  return read;
}
