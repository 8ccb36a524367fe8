import { expect } from 'chai';
import fc from 'fast-check';
import { CONVERSIONS } from '../../../lib/languages/freemarker/built-ins/conversions.js';
import { DATES } from '../../../lib/languages/freemarker/built-ins/dates.js';
import { ESCAPES } from '../../../lib/languages/freemarker/built-ins/escapes.js';
import { EVALS } from '../../../lib/languages/freemarker/built-ins/eval.js';
import { MACRO_BUILT_INS } from '../../../lib/languages/freemarker/built-ins/macros.js';
import { NUMBERS } from '../../../lib/languages/freemarker/built-ins/numbers.js';
import { SEARCHES } from '../../../lib/languages/freemarker/built-ins/search.js';
import { SEQUENCES } from '../../../lib/languages/freemarker/built-ins/sequences.js';
import { STRINGS } from '../../../lib/languages/freemarker/built-ins/strings.js';
import { TRUNCATIONS } from '../../../lib/languages/freemarker/built-ins/truncate.js';
import { TYPE_TESTS } from '../../../lib/languages/freemarker/built-ins/type-tests.js';
import { damaged, expectPageOrFault, grammar, holdsFor } from '../../support/any-input.js';
import { app } from '../../support/app.js';
import { errorsOf } from './support.js';

const EVIL = '<evil>';
const MODEL = { s: EVIL, n: 3, yes: true, list: [EVIL, 'b'], map: { k: EVIL }, when: new Date(0), big: 10n ** 30n };

const BUILT_INS = Object.entries({
  ...CONVERSIONS,
  ...DATES,
  ...ESCAPES,
  ...EVALS,
  ...MACRO_BUILT_INS,
  ...NUMBERS,
  ...SEARCHES,
  ...SEQUENCES,
  ...STRINGS,
  ...TRUNCATIONS,
  ...TYPE_TESTS,
})
  .filter(([name]) => name !== 'no_esc')
  .flatMap(([name, { least, most }]) => [least, most].map((count) => `(_)?${name}(${Array(count).fill('_')})`));
const VALUES = [
  ...Object.keys(MODEL),
  ...['x', 'absent', 'm', 'lib', 'lib.v', 'constructor', '.now', '.vars[s]', '0', '1', '-2', '1.5', '99999999999'],
  ...['""', '"a"', '"r"', '"<b>"', '"("', '"0.0"', '"\\xd800"', '"a${s}"', '[]', '{}', '(1..)', '(x!)', '(3..1)'],
];
const OPERATIONS = [
  ...['+', '-', '*', '/', '%', '==', 'lt', '&&', '..', '..*', '!'].map((operator) => `(_ ${operator} _)`),
  ...[
    '(_)[_]',
    '(_).k',
    '(_)??',
    '!(_)',
    '[_, _]',
    '{"k": _}',
    'f(_)',
    '(_)?then(_, _)',
    '(_)?map(x -> _)',
    '(_)?switch(_, _)',
  ],
];
const EXPRESSION = fc.oneof(
  grammar(VALUES, OPERATIONS, 2),
  grammar(VALUES, BUILT_INS, 1),
  grammar(VALUES, [...OPERATIONS, ...BUILT_INS], 3),
);

const LEAVES = [
  ...['a', '\n', ' \n  ', '${s}', '${§}', '${x!}', '<#-- c -->', '<#t>', '<#nt>', '<#assign x = §>', '<#global x = 1>'],
  ...[
    '<#assign x += x>',
    '<#break>',
    '<#continue>',
    '<#return>',
    '<#nested x!>',
    '<#local x = 1>',
    '<@m/>',
    '<@lib.m/>',
  ],
  ...['<#include "page.ftl">', '<#include "lib.ftl">', '<#include "li" + "b.ftl">', '<#import "page.ftl" as me>'],
  ...['<@tiles.insertAttribute name="a" defaultValue=§/>', '<@tiles.importAttribute name="x" ignore=true/>'],
];
const BLOCKS = [
  ...['_ _', '_ _ _', '<#if yes>_<#else>_</#if>', '<#if §>_</#if>', '<#list list as x>_<#sep>_<#else>_</#list>'],
  ...['<#list § as x>_</#list>', '<#list map>_<#items as k, x>_</#items></#list>', '<#assign x>_</#assign>'],
  ...['<#switch n><#case 1>_<#case 3>_<#default>_</#switch>', '<#macro m x=1>_</#macro>', '<@m; x>_</@m>'],
  ...['<#function f x>_<#return §></#function>', '<#attempt>_<#recover>_</#attempt>', '<#compress>_</#compress>'],
  ...[
    '<#escape y as y?html>_</#escape>',
    '<#outputformat "HTML">_</#outputformat>',
    '<a href="_">',
    '<script>_</script>',
  ],
  '<@tiles.insertTemplate template="/lib.ftl"><@tiles.putAttribute name="a">_</@></@>',
];
const TEMPLATE = fc
  .tuple(grammar(LEAVES, BLOCKS), fc.array(EXPRESSION, { minLength: 1, maxLength: 3 }))
  .map(([text, values]) => {
    let next = 0;
    return text.replaceAll('§', () => values[next++ % values.length]);
  });
const PIECES = [
  '<#',
  '</#',
  '<@',
  '</@',
  '>',
  '/>',
  '${',
  '}',
  '"',
  '(',
  ')',
  '[',
  '?',
  '!',
  '\\',
  '<#--',
  '..',
  '\r',
  '`',
];

const PRELUDE = '<#import "lib.ftl" as lib><#macro m>[<#nested 1>]</#macro><#function f x><#return x></#function>';
const LIBRARY = '<#assign v = s><#macro m>${v}</#macro>${x???c}';

function render(source, options = {}) {
  const files = { '/page.ftl': PRELUDE + source, '/lib.ftl': LIBRARY };
  const page = app(files, undefined, { limits: { pageSize: 1 << 20 }, ...options }).renderTemplateSync(
    '/page.ftl',
    MODEL,
  );
  if (!options.compat) expect(page).not.to.include(EVIL);
  return page;
}

describe('FreeMarker, on any input', () => {
  it('gives a page with its data escaped, or a placed error, for any expression', function () {
    holdsFor(this, fc.tuple(EXPRESSION, fc.boolean()), 0.1, ([value, compat]) =>
      expectPageOrFault(() =>
        render(`<#assign x = ${value}><#if x?is_sequence>\${x?join("")}<#else>\${x}</#if>`, { compat }),
      ),
    );
  });

  it('does so for any directives', function () {
    holdsFor(this, TEMPLATE, 0.25, (source) => expectPageOrFault(() => render(source)));
  });

  it('does so for damaged text', function () {
    holdsFor(this, damaged(TEMPLATE, PIECES), 0.1, (source) => expectPageOrFault(() => render(source)));
  });

  it('reports first the error that a render throws, and goes on to the end', function () {
    holdsFor(this, damaged(TEMPLATE, PIECES), 0.25, (source) => {
      const [first] = errorsOf(PRELUDE + source, { '/lib.ftl': LIBRARY });
      if (first) expect(() => render(source)).to.throw(first.error.message);
      return first !== undefined;
    });
  });
});
