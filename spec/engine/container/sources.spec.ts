import { expect } from 'chai';
import { app, failureOf } from '../../support/app.js';

const FILES = { '/say.html': '<tiles:insertAttribute name="v"/>' };
const saying = (v, more = {}) => ({ page: { template: '/say.html', attributes: { v }, ...more } });

describe('definition sources', () => {
  it('may be the parents of files, and are read again by reload', async () => {
    let text = 'one';
    const tiles = app(
      FILES,
      { child: { extends: 'page' } },
      { sources: [async () => [{ definitions: saying(text) }, { definitions: saying('un'), locale: 'fr' }]] },
    );
    expect((await failureOf(() => tiles.renderSync('child'))).code).to.equal('MUST_WAIT');
    expect([await tiles.render('child'), tiles.renderSync('child', {}, { locale: 'fr' })]).to.deep.equal(['one', 'un']);
    text = 'two';
    await tiles.reload();
    expect(tiles.renderSync('child')).to.equal('two');
  });

  it('are tried again after a failure, and a failed reload changes nothing', async () => {
    let down = true;
    const tiles = app(FILES, undefined, {
      sources: [async () => (down ? Promise.reject(new Error('down')) : { definitions: saying('up') })],
    });
    expect((await failureOf(() => tiles.render('page'))).cause.message).to.equal('down');
    down = false;
    expect(await tiles.render('page')).to.equal('up');
    down = true;
    expect([(await failureOf(() => tiles.reload())).code, tiles.renderSync('page')]).to.deep.equal([
      'SOURCE_FAILED',
      'up',
    ]);
  });
});
