import { expect } from 'chai';
import { assignContexts } from '../../../lib/engine/compile/assign-contexts.js';
import { HTML } from '../../../lib/engine/escape/contexts/output-context.js';
import { writerFor } from '../../../lib/engine/escape/writers/writer.js';
import { visitNodes } from '../../../lib/engine/tree/node.js';

const at = { file: '/page.html', line: 3, column: 7 };
const value = { kind: 'output', at };
const nodesOf = (parts) => parts.map((part) => (typeof part === 'string' ? { kind: 'text', text: part } : part));
const either = (body, otherwise) => ({
  kind: 'if',
  branches: [{ at, body: nodesOf(body) }],
  otherwise: nodesOf(otherwise),
});
const maybe = (...body) => either(body, []);
const loop = (...body) => ({ kind: 'each', at, body: nodesOf(body) });
const attempt = (...body) => ({ kind: 'try', at, body: nodesOf(body) });
const jump = (to) => ({ kind: 'jump', to, at });

function contextsIn(parts) {
  const contexts = [];
  visitNodes(
    assignContexts(nodesOf(parts), HTML).nodes,
    (node) => node.kind === 'output' && contexts.push(node.outputContext),
  );
  return contexts;
}

describe('assignContexts', () => {
  const TEXT = 'a&#039;b';
  const JSON_VALUE = '"a\\u0027b"';
  const cases = [
    ['a branch around an attribute', ['<li ', maybe('class="on"'), ' title="', value, '">'], TEXT],
    ['a branch around a bare attribute', ['<input ', maybe('checked'), maybe(' disabled'), '>', value], TEXT],
    ['a branch around a script', [maybe('<script>f()</script>'), value], TEXT],
    ['branches that each open a script', [either(['<script>'], ['<script type="module">']), value], JSON_VALUE],
    ['a branch in a script', ['<script>', maybe('if (a) {'), 'f(', value, ')', maybe('}')], JSON_VALUE],
    ['a branch that comments out a line', ['<script>', maybe('//'), 'f(', value], JSON_VALUE],
    ['branches with different quotes', ['<script>', either(['"'], ["'"]), value], 'a\\u0027b'],
    ['a branch that may begin the query', ['<a href="/a', maybe('?b='), value], 'a%27b'],
    ['a branch that opens a comment', [maybe('<!--'), '<a href="/?q=', value, '">', maybe('-->')], 'a%27b'],
    ['a loop that builds an array', ['<script>[', loop(value, maybe(',')), ']'], JSON_VALUE],
    ['a loop that builds a query', ['<a href="/a?', loop(value, '=', value, '&amp;'), '">'], 'a%27b'],
    ['a loop that opens braces', ['<script>', loop('if (a) { f('), value], JSON_VALUE],
    ['a jump that skips the rest', [loop(maybe(jump('continue'), '<script>')), value], TEXT],
    ['a caught error in a link', [attempt('<a href="', value, '">'), '<p>', value], TEXT],
    ['text cut inside a tag', ['<scr', 'ipt', '>', value], JSON_VALUE],
  ];
  for (const [name, parts, expected] of cases) {
    it(`follows ${name}`, () => expect(writerFor(contextsIn(parts).at(-1))("a'b")).to.equal(expected));
  }

  const undecided = [
    ['a branch opens a script', [maybe('<script>'), value], 'or in text'],
    ['a branch opens a string', ['<script>', maybe('"'), value], 'a string in'],
    ['a loop opens a string', ['<script>', loop(value, '"')], 'a string in'],
    ['a break leaves a script open', [loop('<script>', maybe(jump('break')), '</script>'), value], '<script>'],
    ['a continue leaves a script open', [loop(value, '<script>', maybe(jump('continue')), '</script>')], '<script>'],
    ['an error leaves a script open', [attempt('<script>', value, '</script>'), value], '<script>'],
    ['a backslash comes before', ['<script>"\\', value], 'double the backslash'],
    ['the URL is a document', ['<iframe src="data:text/html,', value], 'scheme'],
    ['a script in svg holds a tag', ['<svg><script><a href="', value], 'CDATA'],
    ['nesting has no end', ['<script>', loop('`${'), value], 'too many'],
  ];
  for (const [name, parts, words] of undecided) {
    it(`cannot decide when ${name}`, () => {
      expect(() => contextsIn(parts))
        .to.throw()
        .that.includes({ code: 'CONTEXT_UNDECIDED', line: 3 });
      expect(() => contextsIn(parts)).to.throw(words);
    });
  }

  it('gives ordinary text the root context itself', () => {
    expect(contextsIn(['<p>', value, ': "', value, '" ', loop('<b>', value, '</b>')])).to.have.members([
      HTML,
      HTML,
      HTML,
    ]);
  });

  it('allows for an insert that leaves an attribute without a value', () => {
    const [context] = contextsIn(['<p title=', { kind: 'insert', at, body: [] }, ' id="', value, '">']);
    expect(writerFor(context)('a b')).to.equal('a&#032;b');
  });

  it('leaves captures unplaced', () => {
    expect(contextsIn([{ kind: 'capture', at, body: nodesOf(['<script>', value]) }, value])).to.eql([undefined, HTML]);
  });

  it('says what is left open', () => {
    const unclosed = (...parts) => assignContexts(nodesOf(parts), HTML).unclosed;
    expect(unclosed('<div><svg>')).to.equal(undefined);
    expect(unclosed(maybe('<script>'))).to.equal('a <script> element');
    expect(unclosed('<a ', maybe(jump('return')), '>')).to.equal('an open tag');
  });

  it('follows loops nested a hundred deep', () => {
    let nested = loop(value);
    for (let depth = 1; depth < 100; depth++) nested = loop('a', nested, '+');
    expect(writerFor(contextsIn(['<script>', nested])[0])(1)).to.equal('1');
  });
});
