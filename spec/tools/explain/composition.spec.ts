import { expect } from 'chai';
import { createContainer, memoryLoader } from '../../../lib/index.js';
import { explainAs } from '../../../lib/tools/explain/index.js';
import { failureOf } from '../../support/app.js';

const TEMPLATES = {
  '/layout.html': '<tiles:insertAttribute name="body"/>',
  '/parts/layout.html': '<tiles:insertAttribute name="body"/>',
  '/parts/body.html': 'body',
  '/parts/body.ftl': 'body',
  '/list.html': '<tiles:importAttribute name="list"/><c:forEach items="${list}" var="item">${item}</c:forEach>',
};

/** The page's tree and a function that renders it, from the same application. */
async function open(definitions, name = 'page', { locale = undefined, ...more } = {}) {
  const options = { loader: memoryLoader({ ...TEMPLATES, '/tiles.json': JSON.stringify({ definitions }) }), ...more };
  const page = JSON.parse((await explainAs('json', options, name, locale)).text);
  const body = page.attributes.find((attribute) => attribute.name === 'body');
  return { page, body, render: () => createContainer(options).renderSync(name, {}, { locale }) };
}

const withBody = (body, attributes = {}, template = '/layout.html') => ({
  page: { template, attributes: { body, ...attributes } },
});
const asTemplate = (value) => ({ value, type: 'template' });

describe('explain, beside a render', () => {
  describe('marks a file as missing just where the render misses it', () => {
    for (const [title, missing, definitions] of [
      ['a relative path', false, withBody(asTemplate('body.html'), {}, '/parts/layout.html')],
      ['a relative path', true, withBody(asTemplate('body.html'))],
      ['a relative layout', false, withBody(asTemplate('body.html'), {}, 'parts/layout.html')],
      ['a relative layout', true, withBody('body', {}, 'none.html')],
      ['a path with parameters', false, withBody('/parts/body.html?a=1')],
      ['a path with a dollar sign', true, withBody('/parts/$body.html')],
      ['options', false, withBody('/{options[folders]}/body.html', { folders: ['none', 'parts'] })],
      ['options', true, withBody('/{options[folders]}/body.html', { folders: ['none', 'other'] })],
      ['options in a layout', false, withBody('body', { folders: ['a', 'parts'] }, '/{options[folders]}/layout.html')],
      ['options in a layout', true, withBody('body', { folders: ['a'] }, '/{options[folders]}/layout.html')],
      ['the type of a language', false, withBody({ value: '/parts/body.ftl', type: 'freemarker' })],
      ['the type of a language', true, withBody({ value: '/parts/none.ftl', type: 'freemarker' })],
      ['an expression', false, { page: { templateExpression: "/parts/${'body'}.html" } }],
    ]) {
      it(`${missing ? 'does' : 'does not'} for ${title}`, async () => {
        const { page, body, render } = await open(definitions);
        expect(Boolean(page.template.missing || body?.missing)).to.equal(missing);
        if (missing) expect((await failureOf(render)).code).to.equal('TEMPLATE_NOT_FOUND');
        else expect(render()).to.equal('body');
      });
    }
  });

  it('leaves a path unmarked if its options are computed', async () => {
    const { body, render } = await open(
      withBody('/{options[folders]}/body.html', { folders: ['none', { expression: "${'parts'}" }] }),
    );
    expect([body.missing, render()]).to.eql([undefined, 'body']);
  });

  it('shows a missing file, and no recursion, where a pattern matches the path of its own body', async () => {
    const { body, render } = await open({ '/p/*': withBody('/p/{1}.html').page }, '/p/none');
    expect(body).to.include({ kind: 'template', value: '/p/none.html', missing: true });
    expect((await failureOf(render)).code).to.equal('TEMPLATE_NOT_FOUND');
  });

  it('shows no recursion where a pattern inserts another of its names', async () => {
    const definitions = {
      'wrap/**': withBody({ value: '{1}', type: 'definition' }).page,
      end: { template: '/parts/body.html' },
    };
    const { body, render } = await open(definitions, 'wrap/wrap/end');
    expect(body.definition.attributes[0].definition).to.include({ name: 'end' });
    expect(render()).to.equal('body');
  });

  it('shows a recursion through an anonymous definition of a pattern', async () => {
    const { body, render } = await open({ 'p/*': withBody({ definition: { extends: 'p/{1}' } }).page }, 'p/a');
    expect(body.definition.attributes[0]).to.include({ repeated: true });
    expect((await failureOf(render)).code).to.equal('LIMIT_EXCEEDED');
  });

  it('tells the definitions and the locales of one source apart', async () => {
    const sources = [
      () => [
        { definitions: { ...withBody('part'), part: { template: '/none.html' } } },
        { locale: 'fr', definitions: { part: { template: '/parts/body.html' } } },
      ],
    ];
    const { page, body, render } = await open({}, 'page', { sources, locale: 'fr' });
    expect([page.locale, body.definition.locale, body.definition.replaces[0].locale]).to.eql(['', 'fr', '']);
    expect(render()).to.equal('body');
  });

  it('says what a definition replaces in a locale that is no prefix of its own', async () => {
    const inLocale = (locale) => ({ locale, definitions: { page: { template: '/parts/body.html' } } });
    const sources = [() => [inLocale('zh-Hant'), inLocale('zh-TW'), inLocale('zh-CN')]];
    const { page } = await open({}, 'page', { sources, locale: 'zh-TW' });
    expect(page.replaces.map(({ locale }) => locale)).to.eql(['zh-Hant']);
  });

  it('takes a template before an expression, and a nested definition before both', async () => {
    const definition = { template: '/parts/body.html', templateExpression: '${other}' };
    const { body, render } = await open(withBody({ definition, expression: '${other}' }));
    expect([body.kind, body.definition.template.value, render()]).to.eql(['definition', '/parts/body.html', 'body']);
  });

  it('marks a template that names a missing definition', async () => {
    const { page, render } = await open({ page: { template: 'none', templateType: 'definition' } });
    expect(page.template).to.include({ type: 'definition', missing: true });
    expect((await failureOf(render)).code).to.equal('DEFINITION_NOT_FOUND');
  });

  it('gives the error of a type that has no renderer', async () => {
    const { body, render } = await open(withBody({ value: 'body', type: 'strnig' }));
    expect(body.fault).to.contain((await failureOf(render)).reason);
  });

  it("looks for no file where the application's renderer replaces the built-in one", async () => {
    const renderers = { template: () => 'own' };
    const { page, render } = await open({ page: { template: '/none.html' } }, 'page', { renderers });
    expect([page.template.missing, render()]).to.eql([undefined, 'own']);
  });

  describe('has the items that the render has', () => {
    const list = (item, inherit = false) => ({ list: { items: [item], inherit } });
    const valuesOf = (nodes) => nodes.map(({ value }) => value).join('');

    it('in a list that inherits', async () => {
      const { page, render } = await open({
        root: { template: '/list.html', attributes: list('a') },
        base: { extends: 'root', attributes: list('b') },
        page: { extends: 'base', attributes: list('c', true) },
      });
      const [{ items, overrides }] = page.attributes;
      expect([valuesOf(items), render()]).to.eql(['bc', 'bc']);
      expect([...items, ...overrides].map(({ from }) => from)).to.eql(['base', 'page', 'root']);
    });

    it('in a list that cascades through two definitions', async () => {
      const { body, render } = await open({
        page: { ...withBody('middle').page, cascaded: list('a', true) },
        middle: { ...withBody('inner').page, cascaded: list('b') },
        inner: { template: '/list.html', cascaded: list('c') },
      });
      const [{ items, overrides }] = body.definition.attributes[0].definition.attributes;
      expect([valuesOf(items), render(), overrides]).to.eql(['cba', 'cba', []]);
    });
  });

  it('has the fallback and the time limit that a definition inherits', async () => {
    const definitions = {
      base: { template: '/none.html', fallback: 'old', timeout: '1s' },
      page: { extends: 'base', fallback: 'new' },
    };
    const { page, render } = await open(definitions, 'page', { onError: () => {} });
    expect([page.policy, render()]).to.eql([{ fallback: 'new', timeout: '1000ms' }, 'new']);
  });
});
