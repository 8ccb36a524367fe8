import { expect } from 'chai';
import { createContainer, memoryLoader } from '../../../lib/index.js';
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

for (const inline of [true, false]) {
  describe(`a tile whose file the application's loader fails to read, with inline: ${inline}`, () => {
    function render(source, options = {}) {
      const definitions = { page: { template: '/page.html', attributes: { a: '/down.html' } } };
      const files = memoryLoader({ '/tiles.json': JSON.stringify({ definitions }), '/page.html': source });
      const read = (path) => {
        if (path === '/down.html') throw new Error('down');
        return files.read(path);
      };
      const loader = { list: () => files.list(), read };
      return createContainer({ loader, inline, onError() {}, ...options }).render('page');
    }

    it('fails the page, with its position and cause', async () => {
      const error = await failureOf(() => render(insert('a')));
      expect(error).to.include({ code: 'RENDER_FAILED', file: '/page.html' });
      expect(error.cause.message).to.equal('down');
    });

    it('shows its fallback', async () => {
      expect(await render('<tiles:insertAttribute name="a" fallback="F"/>')).to.equal('F');
    });

    it('is not read if a role hides it', async () => {
      expect(await render('<tiles:insertAttribute name="a" role="admin"/>')).to.equal('');
    });

    it('is hidden by ignore under compat', async () => {
      expect(await render('<tiles:insertAttribute name="a" ignore="true"/>', { compat: true })).to.equal('');
    });
  });
}
