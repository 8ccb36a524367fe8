import { expect } from 'chai';
import { failureOf, gate } from '../../support/app.js';
import { failing, insert, quiet, wrapping } from '../../support/wrapping.js';

describe('a tile that fails', () => {
  const asset = (name) => `<tiles:asset script="/${name}.js"/>`;

  it('has none of its assets streamed, while those after it are', async () => {
    const tiles = quiet(
      {
        home: { template: '/home.html', attributes: { a: 'outer' } },
        outer: { template: '/outer.html', attributes: { a: 'inner' }, fallback: 'sorry' },
        inner: { template: '/inner.html', preparer: 'failing' },
      },
      {
        '/home.html': `<tiles:slot name="head"/>${insert('a')}${asset('kept')}`,
        '/outer.html': asset('before') + insert('a') + asset('after'),
        '/inner.html': asset('inner'),
      },
      { failing },
    );
    const whole = '<script src="/kept.js"></script>sorry';
    expect([await tiles.render('home'), await new Response(tiles.stream('home')).text()]).to.deep.equal([whole, whole]);
  });

  it('no longer changes the model once its time is up', async () => {
    const [late, wrote] = [gate(), gate()];
    const tiles = quiet(
      {
        slow: { template: '/empty.html', preparer: 'slow', timeout: 1, fallback: 'sorry' },
        next: { template: '/value.html', preparer: 'next' },
      },
      { '/page.html': '<tiles:insertDefinition name="slow"/><tiles:insertDefinition name="next"/>' },
      {
        slow: ({ model }) => late.promise.then(() => wrote.open((model.v = 'late'))),
        next: () => (late.open(), wrote.promise),
      },
    );
    expect(await tiles.renderTemplate('/page.html')).to.equal('sorry');
  });

  it('fails the fragment that it holds', async () => {
    const inner = { template: '/b.html', attributes: { b: 'B' }, preparer: 'failing', fallback: 'sorry' };
    const tiles = quiet({ home: wrapping('inner'), inner }, { '/b.html': insert('b') }, { failing });
    expect((await failureOf(() => tiles.render('home', {}, { fragments: ['b'] }))).code).to.equal('PREPARER_FAILED');
  });

  it('meets the limit if it is its own fallback, or is cached inside itself', async () => {
    const tiles = quiet(
      { a: { template: '/empty.html', preparer: 'failing', fallback: 'a' } },
      { '/self.html': '<tiles:insertTemplate template="/self.html" cache="1m"/>' },
      { failing },
    );
    for (const run of [() => tiles.render('a'), () => tiles.renderTemplate('/self.html')])
      expect(await failureOf(run))
        .to.include({ code: 'LIMIT_EXCEEDED' })
        .and.property('message')
        .to.include('tileDepth');
  });
});
