import { expect } from 'chai';
import { app, failureOf, turn } from '../../support/app.js';
import { lineRenderer, SYNTAXES } from './syntaxes.js';

const operation =
  (name) =>
  (subject, options = {}, puts = {}) => [name, subject, options, puts];
const attribute = operation('insertAttribute');
const text = operation('getAsString');
const definition = operation('insertDefinition');
const template = operation('insertTemplate');
const declare = operation('definition');

const FILES = {
  '/part.html': '[part]',
  '/other.html': '[other]',
  '/failing.html': 'half${fail()}',
  '/card.html': '[<tiles:insertAttribute name="title"/>]',
  '/param.html': '[${param.n}]',
  '/data.html': '[${loaded}]',
  '/skins/dark.html': '[dark]',
};

const DEFINITIONS = {
  card: { template: '/card.html', attributes: { title: 'Card' } },
  untitled: { template: '/card.html' },
  heir: { extends: 'card' },
  abstract: { attributes: { title: 'Abstract' } },
  admins: { template: '/part.html', role: 'admin' },
  prepared: { extends: 'card', preparer: 'retitle' },
  failing: { template: '/failing.html' },
  guarded: { template: '/failing.html', fallback: 'own' },
  shouted: { template: 'quiet', templateType: 'shout' },
  'item.*': { template: '/card.html', attributes: { title: '{1}' } },
};

const OPTIONS = {
  onError() {},
  renderers: { lines: lineRenderer, shout: (value) => value.toUpperCase() },
  preparers: {
    retitle: ({ attributes }) => attributes.put('title', 'Prepared'),
    load: { load: () => turn().then(() => ({ loaded: 'loaded' })) },
  },
};

const MODEL = {
  markup: '<b>',
  path: '/part.html',
  fail() {
    throw new Error('down');
  },
};

const failing = { expression: '${fail()}' };
const cascading = (value) => ({ value, cascade: true });

/** By name: the page's attributes, its template's operations, the page or the error's code, and other settings. */
const CASES = {
  'an attribute is text': [{ a: 'plain' }, [attribute('a')], 'plain'],
  'an attribute is the markup that its author wrote': [{ a: '<b>' }, [attribute('a')], '<b>'],
  'an attribute is data, escaped once': [{ a: { expression: '${markup}' } }, [attribute('a')], '&lt;b&gt;'],
  'an attribute names a template': [{ a: '/part.html' }, [attribute('a')], '[part]'],
  'an attribute names a template with parameters': [{ a: '/param.html?n=1' }, [attribute('a')], '[1]'],
  'an attribute names a definition': [{ a: 'card' }, [attribute('a')], '[Card]'],
  'an attribute matches a pattern': [{ a: 'item.x' }, [attribute('a')], '[x]'],
  'an attribute is a nested definition': [{ a: { definition: { extends: 'card' } } }, [attribute('a')], '[Card]'],
  'an attribute chooses among options': [
    { a: '/skins/{options[skins]}.html', skins: ['light', 'dark'] },
    [attribute('a')],
    '[dark]',
  ],
  'a type overrules the guess': [{ a: { value: 'card', type: 'string' } }, [attribute('a')], 'card'],
  'a type names a renderer': [{ a: { value: 'a', type: 'shout' } }, [attribute('a')], 'A'],
  'data names no template': [{ a: { expression: '${path}' } }, [attribute('a')], '/part.html'],
  'data names a template if its type says so': [
    { a: { expression: '${path}', type: 'template' } },
    [attribute('a')],
    '[part]',
  ],
  'data names a template under compat': [
    { a: { expression: '${path}' } },
    [attribute('a')],
    '[part]',
    { compat: true },
  ],

  'an absent attribute fails': [{}, [attribute('a')], { code: 'ATTRIBUTE_NOT_FOUND' }],
  'an absent attribute can be ignored': [{}, [attribute('a', { ignore: true })], ''],
  'an absent attribute has a default': [{}, [attribute('a', { defaultValue: 'none' })], 'none'],
  'a default has a type': [{}, [attribute('a', { defaultValue: 'card', defaultValueType: 'definition' })], '[Card]'],
  'a default has a role': [{}, [attribute('a', { defaultValue: 'none', defaultValueRole: 'admin' })], ''],
  'a default gives way to the attribute': [{ a: 'own' }, [attribute('a', { defaultValue: 'none' })], 'own'],
  'a missing template fails': [{ a: '/absent.html' }, [attribute('a')], { code: 'TEMPLATE_NOT_FOUND' }],
  'a missing renderer fails': [{ a: { value: 'a', type: 'absent' } }, [attribute('a')], { code: 'RENDERER_NOT_FOUND' }],
  'ignore hides no failure': [
    { a: '/failing.html' },
    [attribute('a', { ignore: true })],
    { code: 'EXPRESSION_FAILED' },
  ],
  'ignore hides a failure under compat': [
    { a: '/failing.html' },
    [attribute('a', { ignore: true })],
    '',
    { compat: true },
  ],

  'a role hides an attribute': [{ a: { value: 'a', role: 'admin' } }, [attribute('a')], ''],
  'a role shows an attribute': [{ a: { value: 'a', role: 'admin' } }, [attribute('a')], 'a', { roles: ['admin'] }],
  'a role hides what is missing': [{ a: { value: '/absent.html', role: 'admin' } }, [attribute('a')], ''],
  "an insert's role replaces the attribute's": [
    { a: { value: 'a', role: 'admin' } },
    [attribute('a', { role: 'staff' })],
    'a',
    { roles: ['staff'] },
  ],
  "an attribute's fallback replaces all of it": [
    { a: { value: '/failing.html', fallback: 'later' } },
    [attribute('a')],
    'later',
  ],
  "an insert's fallback replaces the attribute's": [
    { a: { value: '/failing.html', fallback: 'later' } },
    [attribute('a', { fallback: 'never' })],
    'never',
  ],

  'text is never a tile': [{ a: '/part.html' }, [text('a')], '/part.html'],
  'text is evaluated': [{ a: { expression: '${markup}' } }, [text('a')], '&lt;b&gt;'],
  'absent text fails': [{}, [text('a')], { code: 'ATTRIBUTE_NOT_FOUND' }],
  'absent text can be ignored': [{}, [text('a', { ignore: true })], ''],
  'absent text has a default': [{}, [text('a', { defaultValue: 'none' })], 'none'],
  'a role hides text': [{ a: { ...failing, role: 'admin' } }, [text('a')], ''],
  'text that fails is an error': [{ a: failing }, [text('a')], { code: 'EXPRESSION_FAILED' }],
  'text has a fallback': [{ a: { ...failing, fallback: 'later' } }, [text('a')], 'later'],
  'the fallback of text may be a tile': [{ a: { ...failing, fallback: '/part.html' } }, [text('a')], '[part]'],
  'ignore hides the failure of text under compat': [
    { a: failing },
    [text('a', { ignore: true })],
    '',
    { compat: true },
  ],

  'a definition is inserted': [{}, [definition('card')], '[Card]'],
  'a definition inherits': [{}, [definition('heir')], '[Card]'],
  'a definition matches a pattern': [{}, [definition('item.x')], '[x]'],
  'a missing definition fails': [{}, [definition('absent')], { code: 'DEFINITION_NOT_FOUND' }],
  'a definition needs a template': [{}, [definition('abstract')], { code: 'DEFINITION_INVALID' }],
  "a put replaces a definition's attribute": [{}, [definition('card', {}, { title: 'put' })], '[put]'],
  'a put lasts for one insert': [{}, [definition('card', {}, { title: 'put' }), definition('card')], '[put][Card]'],
  "the page's attribute does not reach a tile": [
    { title: 'Page' },
    [definition('untitled')],
    { code: 'ATTRIBUTE_NOT_FOUND' },
  ],
  'a cascaded attribute reaches a tile': [{ title: cascading('Page') }, [definition('untitled')], '[Page]'],
  "a cascaded attribute gives way to the tile's own": [{ title: cascading('Page') }, [definition('card')], '[Card]'],
  'an insert gives a template': [{}, [definition('abstract', { template: '/card.html' })], '[Abstract]'],
  "a template has its definition's type": [{}, [definition('shouted')], 'QUIET'],
  "an insert's template does not": [{}, [definition('shouted', { template: '/other.html' })], '[other]'],
  'a role hides a definition': [{}, [definition('admins')], ''],
  "an insert's role replaces the definition's": [
    {},
    [definition('admins', { role: 'staff' })],
    '[part]',
    { roles: ['staff'] },
  ],
  'a preparer wins over a put': [{}, [definition('prepared', {}, { title: 'put' })], '[Prepared]'],
  'an insert gives a preparer': [{}, [definition('card', { preparer: 'retitle' })], '[Prepared]'],
  'a definition has a fallback': [{}, [definition('guarded')], 'own'],
  'an insert gives a fallback': [{}, [definition('failing', { fallback: 'later' })], 'later'],

  'a template is inserted': [{}, [template('/card.html', {}, { title: 'put' })], '[put]'],
  'a template is relative to the one that inserts it': [{}, [template('part.html')], '[part]'],
  'a template has a type': [{}, [template('a', { templateType: 'shout' })], 'A'],
  'a template has a load': [{}, [template('/data.html', { preparer: 'load' })], '[loaded]'],
  'a role hides a template': [{}, [template('/part.html', { role: 'admin' })], ''],

  'a declared definition is inserted': [
    {},
    [declare('new', { extends: 'card' }, { title: 'New' }), definition('new')],
    '[New]',
  ],
  'a declared definition replaces another': [
    { a: 'card' },
    [attribute('a'), declare('card', { template: '/other.html' }), attribute('a')],
    '[Card][other]',
  ],
  "a declared definition inherits its parent's type": [
    {},
    [declare('new', { extends: 'shouted' }), definition('new')],
    'QUIET',
  ],
  "a declared template does not take its parent's type": [
    {},
    [declare('new', { extends: 'shouted', template: '/other.html' }), definition('new')],
    '[other]',
  ],
};

for (const [language, { extension, spell, declares, differs = [] }] of Object.entries(SYNTAXES)) {
  describe(`composition in ${language}`, () => {
    for (const [name, [attributes, operations, expected, { compat, roles } = {}]] of Object.entries(CASES)) {
      if (!declares && operations.some(([each]) => each === 'definition')) continue;
      const spelt = operations.map((parts) => spell(...parts));
      if (spelt.includes(undefined) || differs.includes(name)) continue;

      it(name, async () => {
        const path = `/page${extension}`;
        const files = { ...FILES, [path]: spelt.join('') };
        for (const inline of [true, false]) {
          const tiles = app(
            files,
            { ...DEFINITIONS, page: { template: path, attributes } },
            { ...OPTIONS, compat, inline },
          );
          // Mustache escapes a slash too.
          const render = async () => (await tiles.render('page', MODEL, { roles })).replaceAll('&#x2F;', '/');
          if (expected.code) expect((await failureOf(render)).code, `inline: ${inline}`).to.equal(expected.code);
          else expect(await render(), `inline: ${inline}`).to.equal(expected);
        }
      });
    }
  });
}
