import { expect } from 'chai';
import { gate, turn } from '../../../support/app.js';
import { compareWithUncached, countingApp, visitor } from './support.js';

describe('concurrent misses', () => {
  it('share a render only with visitors for whom it read the same', async () => {
    const held = gate();
    const preparer = { load: (context) => held.promise.then(() => ({ v: context.user.name })) };
    const { tiles, state } = countingApp({ tile: '${v}', preparer }, 'cache="1m"');
    const names = ['Ann', 'Bob', 'Ann', 'Cy', 'Bob'];
    const all = () => Promise.all(names.map((who) => tiles.renderTemplate('/page.html', {}, visitor(who))));
    const pages = all();
    await turn();
    held.open();
    expect([await pages, await all(), state.runs]).to.eql([names, names, 3]);
  });

  it('do not wait for a render that has read what differs', async () => {
    const held = gate();
    const preparer = { load: ({ user }) => held.promise.then(() => ({ v: user.name })) };
    const { tiles, state } = countingApp({ tile: '${v}', preparer }, 'cache="1m"');
    const names = ['Ann', 'Bob', 'Ann', 'Cy'];
    const pages = Promise.all(names.map((who) => tiles.renderTemplate('/page.html', {}, visitor(who))));
    await turn();
    expect(state.runs).to.equal(3);
    held.open();
    expect(await pages).to.eql(names);
  });

  it('all try at once after a failure, and not one by one', async () => {
    const gates = [gate(), gate()];
    const preparer = { load: () => gates[state.runs === 1 ? 0 : 1].promise };
    const { tiles, state } = countingApp({ preparer }, 'cache="1m"');
    const pages = Promise.allSettled([1, 2, 3, 4].map(() => tiles.renderTemplate('/page.html')));
    await turn();
    gates[0].fail(new Error('down'));
    await turn();
    expect(state.runs).to.equal(4);
    gates[1].open();
    await pages;
  });

  it('see what a load reads, even if a like one outside the tile was started early', async () => {
    const preparer = { load: ({ user }) => turn().then(() => ({ v: user.name })) };
    const tile = '<tiles:insertTemplate template="/empty.html" preparer="wait"/><tiles:insertDefinition name="tile"/>';
    await compareWithUncached({
      layout: '<tiles:insertTemplate template="/around.html" CACHE/><tiles:insertDefinition name="tile"/>',
      files: { '/around.html': tile, '/empty.html': '' },
      tile: '${v}',
      preparer,
      options: { preparers: { wait: { load: turn } } },
    });
  });
});
