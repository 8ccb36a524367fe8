import { expect } from 'chai';
import { failureOf } from '../../support/app.js';
import { quiet, wrapping } from '../../support/wrapping.js';

describe('a pattern that matches the path of its own body', () => {
  it('reports the missing file', async () => {
    const tiles = quiet({ 'PATH:/p/{slug}': wrapping('/p/{slug}.html') }, { '/p/yes.html': 'yes' });
    expect(tiles.renderSync('/p/yes')).to.equal('yes');
    expect(await failureOf(() => tiles.render('/p/no'))).to.include({ code: 'TEMPLATE_NOT_FOUND' });
  });
});
