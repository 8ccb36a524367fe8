import { expect } from 'chai';
import { app, failureOf } from '../../support/app.js';

const FILES = { '/say.html': '<tiles:insertAttribute name="v"/>' };
const saying = (v, more = {}) => ({ page: { template: '/say.html', attributes: { v }, ...more } });

describe('definitions at run time', () => {
  it('replace what pages were compiled against, unless they are broken', async () => {
    const tiles = app({ ...FILES, '/x.html': 'X' }, saying('word'));
    expect(tiles.renderSync('page')).to.equal('word');
    expect((await failureOf(() => tiles.define({ word: { extends: 'absent' } }))).code).to.equal('PARENT_NOT_FOUND');
    expect(tiles.renderSync('page')).to.equal('word');
    tiles.define({ word: { template: '/x.html' } });
    expect(tiles.renderSync('page')).to.equal('X');
  });

  it('may last for one render, in any order', () => {
    const tiles = app({ ...FILES, '/x.html': 'X' }, saying('word'));
    const definitions = { word: { extends: 'later' }, later: { template: '/x.html' } };
    expect([
      tiles.renderSync('page'),
      tiles.renderSync('page', {}, { definitions }),
      tiles.renderSync('page'),
    ]).to.deep.equal(['word', 'X', 'word']);
  });
});
