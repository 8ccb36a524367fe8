import type { Binding, Part } from './parts.js';
import type { Term, TermReader } from './terms.js';

/** Reads what stands between a directive's name and its `>`. */
type Header = (reader: TermReader) => Partial<Part>;

const ASSIGNMENTS = ['=', '+=', '-=', '*=', '/=', '%=', '++', '--'];

const bare: Header = () => ({});
const one: Header = (reader) => ({ terms: [reader.term()] });
const optional: Header = (reader) => (reader.seesTerm ? one(reader) : {});
const named: Header = (reader) => ({ bindings: namedArguments(reader) });

function namedArguments(reader: TermReader): Binding[] {
  const bindings = new Map<string, Binding>();
  while (reader.next.kind === 'name') {
    const { start, text: name } = reader.take();
    if (bindings.has(name)) reader.fail(`"${name}" is given twice`, start);
    reader.expect('=');
    bindings.set(name, { name, value: reader.term() });
    reader.skip(',');
  }
  return [...bindings.values()];
}

function loopVariables(reader: TermReader, most: number): string[] {
  const names = [reader.name()];
  while (names.length < most && reader.skip(',')) names.push(reader.name());
  return names;
}

const assignment: Header = (reader) => {
  const bindings: Binding[] = [];
  let text = '';
  do {
    const name = reader.target();
    const operator = reader.skip(...ASSIGNMENTS);
    if (operator) bindings.push({ name, operator, value: operator.endsWith('=') ? reader.term() : undefined });
    else text = bindings.length === 0 ? name : reader.expected('"="');
  } while (bindings.length > 0 && (reader.skip(',') || reader.seesTerm));
  return { text, bindings, terms: reader.skip('in') ? [reader.term()] : [] };
};

const signature: Header = (reader) => {
  const text = reader.target();
  const enclosed = reader.skip('(');
  const bindings = new Map<string, Binding>();
  for (let operator; !operator && reader.next.kind === 'name'; reader.skip(',')) {
    const { start, text: name } = reader.take();
    if (bindings.has(name)) reader.fail(`There are two parameters "${name}"`, start);
    operator = reader.skip('...');
    bindings.set(name, { name, operator, value: !operator && reader.skip('=') ? reader.term() : undefined });
  }
  if (enclosed) reader.expect(')');
  return { text, bindings: [...bindings.values()] };
};

export const callHeader: Header = (reader) => argumentsOf(reader, reader.callee());

function argumentsOf(reader: TermReader, callee: Term): Partial<Part> {
  reader.skip(',');
  const isNamed = reader.next.kind === 'name' && reader.isSecond('=');
  return {
    text: callee.written,
    bindings: isNamed ? namedArguments(reader) : [],
    terms: [callee, ...(isNamed ? [] : reader.terms())],
    names: reader.skip(';') && reader.next.kind === 'name' ? loopVariables(reader, Infinity) : [],
  };
}

/** `<#call name a=1>` and `<#call name(1, 2)>`, the old ways to call a macro. */
const oldCall: Header = (reader) => {
  const callee = reader.variable();
  if (!reader.skip('(')) return argumentsOf(reader, callee);
  const terms = [callee, ...reader.terms()];
  reader.expect(')');
  return { text: callee.text, terms };
};

/** The directives that have a body. An assignment has one only if it captures. */
export const BLOCKS: Readonly<Record<string, Header>> = {
  if: one,
  list: (reader) => ({ terms: [reader.term()], names: reader.skip('as') ? loopVariables(reader, 2) : [] }),
  foreach: (reader) => ({ names: [reader.name()], terms: (reader.expect('in'), [reader.term()]) }),
  items: (reader) => (reader.expect('as'), { names: loopVariables(reader, 2) }),
  sep: bare,
  switch: one,
  macro: signature,
  function: signature,
  compress: bare,
  escape: (reader) => ({ text: reader.name(), terms: (reader.expect('as'), [reader.term()]) }),
  noescape: bare,
  autoesc: bare,
  noautoesc: bare,
  outputformat: one,
  attempt: bare,
};

export const HEADERS: Readonly<Record<string, Header>> = {
  ...BLOCKS,
  elseif: one,
  else: bare,
  case: one,
  default: bare,
  recover: bare,
  break: bare,
  continue: bare,
  assign: assignment,
  local: assignment,
  global: assignment,
  nested: (reader) => ({ terms: reader.terms() }),
  return: optional,
  stop: optional,
  include: (reader) => ({ terms: [reader.term()], bindings: (reader.skip(';'), namedArguments(reader)) }),
  import: (reader) => ({ terms: [reader.term()], text: (reader.expect('as'), reader.name()) }),
  call: oldCall,
  noparse: bare,
  comment: bare,
  setting: named,
  ftl: named,
  flush: bare,
  t: bare,
  lt: bare,
  rt: bare,
  nt: bare,
};
