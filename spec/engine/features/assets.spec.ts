import { expect } from 'chai';
import { app, page } from '../../support/app.js';
import { insert } from '../../support/wrapping.js';

describe('assets', () => {
  it('fill a slot above them, once each, in page order', () => {
    const tiles = app(
      {
        '/layout.html': `<tiles:slot/>|${insert('a')}${insert('a')}|<tiles:slot name="end"/>`,
        '/a.html': '<tiles:asset slot="end" module="/a.js"/><tiles:asset><meta name="${name}"></tiles:asset>',
      },
      {
        base: { template: '/layout.html', assets: [{ style: '/base.css' }] },
        page: { extends: 'base', assets: [{ script: '/page.js' }], attributes: { a: '/a.html' } },
      },
    );
    const head = '<link rel="stylesheet" href="/base.css"><script src="/page.js"></script><meta name="&#034;">';
    for (let round = 0; round < 2; round++)
      expect(tiles.renderSync('page', { name: '"' })).to.equal(`${head}||<script type="module" src="/a.js"></script>`);
  });

  it('escape a URL that is data', () => {
    expect(page('<tiles:slot/><tiles:asset script="${url}"/>', { url: 'javascript:1' })).to.equal(
      '<script src="about:invalid#blocked"></script>',
    );
  });

  it('are not lost where the page has no such slot', () => {
    expect(page('<body><tiles:asset script="/a.js"/>x</body>')).to.equal('<body>x<script src="/a.js"></script></body>');
  });
});
