import fs from 'node:fs';
import { expect } from 'chai';
import { app } from '../../support/app.js';

const LAYOUTS = ['document', 'site', 'app', 'message'];

describe('the ready-made layouts', () => {
  for (const compat of [false, true])
    for (const layout of LAYOUTS)
      describe(`tilework.${layout}, with compat: ${compat}`, () => {
        const render = (attributes, { files = {}, model = {}, ...options } = {}) =>
          app(files, { page: { extends: `tilework.${layout}`, attributes } }, { compat }).renderSync(
            'page',
            model,
            options,
          );

        it('makes a whole page of a title and a body', () => {
          const page = render({ title: 'page', body: '/body.html' }, { files: { '/body.html': '<p>Hi</p>' } });
          expect(page).to.match(/^<!doctype html>\n<html lang="en" dir="ltr">[^]*<\/html>\n$/);
          expect(page).to.include('<title>page</title>');
          expect(page).to.match(/ id="body"[^>]*><p>Hi<\/p></);
          expect(page).not.to.match(/<(nav|footer|script|link)|url\(/);
        });

        it('takes attributes that cascade', () => {
          const page = render({ title: { value: 'T', cascade: true }, body: { value: 'B', cascade: true } });
          expect(page).to.include('<title>T</title>').and.include('>B</');
        });

        it('reads nothing from the model, and hides none of it from the body', () => {
          const names = 'title lang dir tag word part at description nonce skip banner menu footer'.split(' ');
          const model = Object.fromEntries(names.map((name) => [name, 'M']));
          expect(render({}, { model })).to.equal(render({}));
          const files = { '/body.html': names.map((name) => `\${${name}}`).join('') };
          expect(render({ body: '/body.html' }, { model, files })).to.include('M'.repeat(names.length));
        });

        it('has the slots head and end', () => {
          const files = { '/body.html': '<tiles:asset style="/a.css"/><tiles:asset slot="end" script="/a.js"/>' };
          expect(render({ body: '/body.html', head: '<meta name="x">' }, { files })).to.match(
            /<\/style>\s*<meta name="x">\s*<link[^>]*a\.css">\s*<\/head>[^]*<\/main>\s*<script src="\/a\.js"><\/script>\s*<\/body>/,
          );
        });
      });

  const site = (attributes, files = {}) => app(files, { page: { extends: 'tilework.site', attributes } });

  for (const [locale, attributes, root] of [
    ['fr_CA', {}, 'lang="fr-CA" dir="ltr"'],
    ['ar-EG', {}, 'lang="ar-EG" dir="rtl"'],
    ['he', {}, 'lang="he" dir="rtl"'],
    ['es-AR', {}, 'lang="es-AR" dir="ltr"'],
    ['az-Arab', {}, 'lang="az-Arab" dir="rtl"'],
    ['sd-Deva-IN', {}, 'lang="sd-Deva-IN" dir="ltr"'],
    ['ar', { lang: 'en' }, 'lang="en" dir="ltr"'],
    ['en', { lang: 'fa' }, 'lang="fa" dir="rtl"'],
    ['en', { dir: 'rtl' }, 'lang="en" dir="rtl"'],
  ])
    it(`gives ${root} for ${locale} and ${JSON.stringify(attributes)}`, () => {
      expect(site(attributes).renderSync('page', {}, { locale })).to.include(`<html ${root}>`);
    });

  it('puts each part in its landmark, whatever kind of tile it is', () => {
    const attributes = { header: '/part.html', menu: { definition: { template: '/part.html' } }, footer: 'F' };
    const page = site({ ...attributes, skip: 'Aller' }, { '/part.html': 'P' }).renderSync('page');
    expect(page).to.match(/"#body">Aller<\/a>\s*<header[^>]*>P<\/header>\s*<nav[^>]*>P<\/nav>[^]*<footer[^>]*>F</);
  });

  it('escapes data once', () => {
    const names = ['title', 'body', 'footer', 'description', 'nonce', 'skip', 'lang', 'dir'];
    const tiles = site(Object.fromEntries(names.map((name) => [name, { expression: '${text}' }])));
    const page = tiles.renderSync('page', { text: '"<&' });
    // The title is also the header.
    expect(page.split('&#034;&lt;&amp;')).to.have.length(names.length + 2);
  });

  it('gives the body alone as a fragment', () => {
    expect(site({ body: 'B' }).renderSync('page', {}, { fragments: ['body'] })).to.equal('B');
  });

  it('lets the app replace the style, or a template', () => {
    expect(site({ css: '' }).renderSync('page')).to.match(/<style>\s*<\/style>/);
    expect(site({}, { '/tilework/parts/footer.html': 'Mine' }).renderSync('page')).to.match(/<\/main>\s*Mine/);
  });

  it('has each variable in the manual', () => {
    const variables = (file) => [...new Set(fs.readFileSync(file, 'utf8').match(/--tilework-[\w-]+/g))];
    expect(variables('docs/layouts.md')).to.have.members(variables('definitions/tilework/css/base.html'));
  });
});
