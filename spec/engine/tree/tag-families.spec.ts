import { expect } from 'chai';
import { app, failureOf } from '../../support/app.js';

const passThrough = { open: true, compile: (tag) => tag.body() };
const FILES = { '/failing.html': 'half${fail()}', '/card.html': '[<tiles:insertAttribute name="title"/>]' };
const MODEL = {
  fail() {
    throw new Error('down');
  },
};

/** Renders `source` with an application's tag `my:NAME`, whose name is `name`. */
function renderWith(name, source, tag = passThrough) {
  const files = { ...FILES, '/page.html': source.replaceAll('NAME', name) };
  const tiles = app(files, undefined, { tagLibraries: [{ prefix: 'my', tags: { [name]: tag } }] });
  return tiles.renderTemplateSync('/page.html', MODEL);
}

describe("an application's tag that has the name of a built-in one", () => {
  const card = (body) => `<tiles:insertTemplate template="/card.html">${body}</tiles:insertTemplate>`;

  it('is not taken for c:catch', () => {
    const attempt = { compile: (tag, code) => [code.attempt(tag.variable, tag.body())] };
    const source = '<my:NAME><tiles:insertTemplate template="/failing.html"/></my:NAME>';
    expect(renderWith('catch', source, attempt))
      .to.equal('half')
      .and.equal(renderWith('other', source, attempt));
    expect(renderWith('other', source.replaceAll('my:NAME', 'c:catch'))).to.equal('');
  });

  for (const name of ['definition', 'putAttribute', 'putListAttribute', 'insert']) {
    it(`is not taken for tiles:${name}`, () => {
      expect(renderWith(name, card('<my:NAME><tiles:putAttribute name="title" value="a"/></my:NAME>'))).to.equal('[a]');
      expect(
        renderWith(name, card('<tiles:putAttribute name="title"><my:NAME>a</my:NAME></tiles:putAttribute>')),
      ).to.equal('[a]');
    });
  }

  it('is not taken for c:url or c:when', async () => {
    expect(renderWith('url', '<c:url value="/a"><my:NAME><c:param name="b" value="1"/></my:NAME></c:url>')).to.equal(
      '/a?b=1',
    );
    const error = await failureOf(() => renderWith('when', '<c:choose><my:NAME test="true">a</my:NAME></c:choose>'));
    expect(error.reason).to.equal('<my:when> cannot stand directly in choose');
  });

  it('can still find a built-in tag around it', () => {
    const looped = { inside: ['forEach'], compile: (tag, code) => [code.text(tag.closest('forEach').name)] };
    expect(renderWith('looped', '<c:forEach begin="1" end="1"><my:NAME/></c:forEach>', looped)).to.equal('forEach');
  });
});
