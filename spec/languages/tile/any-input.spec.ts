import { expect } from 'chai';
import fc from 'fast-check';
import { DEFAULT_LIMITS } from '../../../lib/engine/model/limits.js';
import { lower } from '../../../lib/engine/tree/lower.js';
import { reportForTemplate } from '../../../lib/engine/tree/recovery.js';
import { tilePlugin } from '../../../lib/languages/tile/plugin.js';
import { damaged, grammar, holdsFor } from '../../support/any-input.js';
import { app } from '../../support/app.js';
import { modelFor, TYPESCRIPT } from './javascript-grammar.js';

const EVIL = '<evil>';

const COMPONENTS = {
  '/components/box.tile':
    '<script t:setup>const { a = 1, ...rest } = props</script><b t:attrs="rest">${a}<t:slot/><t:slot name="end">-</t:slot></b>',
  '/components/form/field.tile': '<title><t:slot/></title><x-box><t:slot/></x-box>',
};

const VALUE = fc.oneof(
  { arbitrary: fc.constantFrom('evil', 'n', 'list', 'nil', 'no', 'x ?? evil', '`${evil}`', '[evil, n]'), weight: 5 },
  { arbitrary: TYPESCRIPT, weight: 1 },
);
const LEAVES = [
  ...['a', '\n', ' \r\n ', '${§}', '${§}', '\\${', '&amp', '<', '<!-- ${ -->', '<!doctype html>', '</p>', '</head>'],
  ...['<br t:if="§">', '<x-box/>', '<x-box a="${§}" id="a${§}" hidden/>', '<x-box t:attrs="{ id: § }"/>', '<t:slot/>'],
  ...['<input checked="${§}" class="a ${§}" value=${§}>', '<hr style="${{ color: § }}" t:attrs="{ title: § }">'],
  ...['<link t:asset href="/${§}">', '<t:assets name="end"/>', '<a onclick="f(${§}, `${a}`)" href="${§}">', '<?a?>'],
  ...['<script>f(${§}, "${§}", `${a}`, /[${}]/)</script>', '<style>a { b: ${§} }</style>', '<h${n} data-${n}="${§}">'],
];
const BLOCKS = [
  ...['_ _', '_ _ _', '<p t:if="§">_</p> <p t:else-if="§">_</p><p t:else>_</p>', '<t:group t:let="x = §">_</t:group>'],
  ...['<i t:for="x of list" t:if="§">_</i><i t:else>_</i>', '<t:group t:for="[x, y] of pairs">_</t:group>'],
  ...['<x-box>_</x-box>', '<x-box>_<u t:slot="end" t:if="§">_</u></x-box>', '<x-form.field>_</x-form.field>'],
  ...['<x-box t:cache="1m" t:cache-key="n">_</x-box>', '<t:slot name="a">_</t:slot>', '<div t:fragment="a">_</div>'],
  ...['<div t:raw>_</div>', '<div>_</div>', '<svg>_</svg>', '<textarea>_</textarea>', '<!--[if mso]>_<![endif]-->'],
];
const SETUPS = [
  '',
  '',
  '<script t:setup>const x = §</script>\n',
  '<script t:setup lang="ts">const { x }: A = props</script>',
];
const TEMPLATE = fc
  .tuple(fc.constantFrom(...SETUPS), grammar(LEAVES, BLOCKS), fc.array(VALUE, { minLength: 1, maxLength: 3 }))
  .map(([setup, text, values]) => {
    let next = 0;
    return (setup + text).replaceAll('§', () => values[next++ % values.length]);
  });

const PIECES = [
  ...[
    '<',
    '</',
    '>',
    '/>',
    '${',
    '}',
    '\\',
    '"',
    "'",
    '`',
    '=',
    ' ',
    '\r',
    '\0',
    '\ud800',
    '(',
    '[',
    '/*',
    '//',
    '<!--',
  ],
  ...[
    '-->',
    '<![CDATA[',
    '<![endif]-->',
    '<script>',
    '</script>',
    '<title>',
    '<plaintext>',
    '<x-box',
    '</x-box>',
    '<t:',
  ],
  ...[
    '<t:group',
    '</t:group>',
    '<p',
    '</${',
    ' t:if',
    ' t:else',
    ' t:for=',
    ' t:let=',
    ' t:raw',
    ' t:setup',
    ' t:slot=a',
  ],
];
const SOUP = fc.array(fc.constantFrom(...PIECES, 'n', 'evil'), { maxLength: 14 }).map((pieces) => pieces.join(''));
const ANY_INPUT = fc.oneof(damaged(TEMPLATE, PIECES), SOUP);

/** A TileworkError at a place that the file has, and not a disguised fault of the engine or of its generated code. */
function expectPlaced(error, source) {
  expect(error.name, error.stack).to.equal('TileworkError');
  const lines = { ...COMPONENTS, '/page.tile': source }[error.file].split(/\r\n?|\n/);
  expect(error.line, error.message).to.be.within(1, lines.length);
  expect(error.column, error.message).to.be.within(1, lines[error.line - 1].length + 1);
  // An expression fails as it does in JavaScript.
  if (error.code !== 'EXPRESSION_FAILED') expect(error.cause, error.cause?.stack).to.equal(undefined);
  expect(error.message).not.to.include('Maximum call stack');
}

function outcomeOf(source, options) {
  const tiles = app({ '/page.tile': source, ...COMPONENTS }, undefined, { onError() {}, ...options });
  try {
    return { page: tiles.renderTemplateSync('/page.tile', { ...modelFor([]), evil: EVIL }) };
  } catch (error) {
    expectPlaced(error, source);
    return { error };
  }
}

/** Returns whether it gave a page. */
function rendersAlikeWithAndWithoutInliner(source) {
  const [inlined, called] = [true, false].map((inline) => outcomeOf(source, { inline }));
  const summary = ({ page, error }) => page ?? [error.code, error.file, error.line, error.column];
  expect(summary(inlined)).to.eql(summary(called));
  expect(inlined.page ?? '').not.to.include(EVIL);
  return inlined.page !== undefined;
}

/** What a tool is told while the page is parsed once. A limit ends the parse. */
function errorsOf(source) {
  const errors = [];
  const context = {
    limits: DEFAULT_LIMITS,
    libraries: [],
    outputFormats: tilePlugin.outputFormats,
    files: { exists: (path) => path in COMPONENTS },
    read: () => source,
    report: reportForTemplate('/page.tile', (error) => errors.push(error)),
  };
  try {
    lower(tilePlugin.templateLanguages[0].parse('/page.tile', context), context);
  } catch (error) {
    if (error.code !== 'LIMIT_EXCEEDED') throw error;
    errors.push(error);
  }
  return errors;
}

describe('a .tile template, on any input', () => {
  it('gives a page with its data escaped, or a placed error, whether it is inlined or not', function () {
    holdsFor(this, TEMPLATE, 0.5, rendersAlikeWithAndWithoutInliner, 200);
  });

  it('does so for damaged text', function () {
    holdsFor(this, ANY_INPUT, 0.2, rendersAlikeWithAndWithoutInliner);
  });

  it('reports first the error that a render throws, and goes on to the end', function () {
    holdsFor(this, ANY_INPUT, 0.15, (source) => {
      const errors = errorsOf(source);
      for (const error of errors) expectPlaced(error, source);
      if (errors.length > 0) expect(outcomeOf(source).error?.message).to.include(errors[0].reason);
      return errors.length > 0;
    });
  });
});

// Each is large enough that work which grew faster than the input would not end.
describe('a huge or deep .tile template', () => {
  const MANY = 300_000;
  const nested = (open, inside, close, depth = MANY) => open.repeat(depth) + inside + close.repeat(depth);
  const expression = (code) => `\${${code}}`;

  for (const [name, source, code] of [
    ['plain elements', nested('<b>', '', '</i>', 50_000), undefined],
    ['angle brackets in a script', `<script>${'<'.repeat(MANY)}`, undefined],
    ['a tag that never ends', `<script ${'t:setup '.repeat(100_000)}`, 'TEMPLATE_SYNTAX'],
    ['conditional comments that never end', '<!--[if '.repeat(50_000), 'TEMPLATE_SYNTAX'],
    ["an expression's comments that never end", '${/*'.repeat(MANY), 'EXPRESSION_SYNTAX'],
    ['directives', nested('<p t:if="n">', '', '</p>', 1000), 'LIMIT_EXCEEDED'],
    ['components', nested('<x-box>', '', '</x-box>', 1000), 'LIMIT_EXCEEDED'],
    ['template literals', '${`'.repeat(MANY), 'LIMIT_EXCEEDED'],
    ['parentheses', expression(nested('(', 'n', ')')), 'LIMIT_EXCEEDED'],
    ['a sum', expression(nested('n + ', 'n', '')), 'LIMIT_EXCEEDED'],
    ['a chain of properties', expression(nested('', 'n', '.a', 10_000)), 'LIMIT_EXCEEDED'],
    ['constructors', expression(nested('new ', 'n', '')), 'LIMIT_EXCEEDED'],
    ['blocks', expression(`() => ${nested('{', '', '}')}`), 'LIMIT_EXCEEDED'],
    ['patterns', `<br t:let="${nested('[', 'a', ']')} = n">`, 'LIMIT_EXCEEDED'],
    ['groups of a regular expression', expression(`/${nested('(', '', ')')}/`), 'LIMIT_EXCEEDED'],
    ['types', expression(`n as ${nested('A<', 'B', '>')}`), 'LIMIT_EXCEEDED'],
    ['code that TypeScript can read in two ways', expression(nested('<T>(', 'n', ')', 40)), 'LIMIT_EXCEEDED'],
    ['empty arrays', expression(`[${'[],'.repeat(MANY)}]`), 'LIMIT_EXCEEDED'],
    ['arguments', expression(`log(${'1,'.repeat(70_000)})`), 'EXPRESSION_SYNTAX'],
  ]) {
    it(`gives ${code ?? 'a page'} for ${name}`, () => {
      const { page, error } = outcomeOf(source);
      expect(error?.code ?? page).to.equal(code ?? source);
    });
  }

  it('renders what is nested as deeply as is allowed, however high the limit is set', () => {
    const source = nested('<t:group t:for="x of [1]">', expression(nested('[', 'n', ']', 190)), '</t:group>', 290);
    expect(outcomeOf(source, { limits: { nesting: 1e6 } })).to.eql({ page: '3' });
  });
});
