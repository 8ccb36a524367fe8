import { expect } from 'chai';
import { app, failureOf, gate, turn } from '../../../support/app.js';

const insert = (name) => `<tiles:insertAttribute name="${name}"/>`;
const widget = (id, more = {}) => ({
  definition: { template: '/widget.html', preparer: 'load', attributes: { id }, ...more },
});

for (const inline of [true, false]) {
  describe(`loads, with the inliner ${inline ? 'on' : 'off'}`, () => {
    /** Every load waits for `open()`. */
    function site(layout, attributes, { files = {}, definitions = {}, page = {} } = {}) {
      const [started, signals, held] = [[], {}, gate()];
      const preparers = {
        load: {
          async load({ attributes, signal, model }) {
            const id = attributes.get('id');
            started.push(id);
            signals[id] = signal;
            await held.promise;
            if (id === 'bad') throw new Error('no data');
            return { data: `${id}${model.set ?? ''}`, more: true };
          },
        },
        plain: ({ model }) => void (started.push('plain'), (model.set = '!')),
      };
      const all = {
        '/layout.html': layout,
        '/widget.html': '[${data}<tiles:insertAttribute name="inner" ignore="true"/>]',
        '/plain.html': 'P',
        ...files,
      };
      const tiles = app(
        all,
        { page: { template: '/layout.html', attributes, ...page }, ...definitions },
        { preparers, inline },
      );
      return { tiles, started, signals, open: held.open };
    }

    /** The loads that start before any has finished, and then the page. */
    async function run({ tiles, started, open }, model, options) {
      const rendering = tiles.render('page', model, options);
      await turn();
      const together = [...started];
      open();
      return { together, page: await rendering, all: started };
    }

    it('start together, and give their data to their own tile alone', async () => {
      const result = await run(
        site(`${insert('a')}\${data}${insert('b')}${insert('c')}`, { a: widget('a'), b: widget('b'), c: widget('c') }),
      );
      expect(result).to.deep.equal({ together: ['a', 'b', 'c'], all: ['a', 'b', 'c'], page: '[a][b][c]' });
    });

    it('start together at any depth', async () => {
      const outer = widget('outer', { attributes: { id: 'outer', inner: widget('inner') } });
      const result = await run(
        site(
          insert('a') + insert('b'),
          { a: outer, b: '/deep.html' },
          {
            files: { '/deep.html': '<tiles:insertDefinition name="far"/>' },
            definitions: { far: widget('far').definition },
          },
        ),
      );
      expect(result).to.deep.equal({
        together: ['outer', 'inner', 'far'],
        all: ['outer', 'inner', 'far'],
        page: '[outer[inner]][far]',
      });
    });

    it('start together in a loop and in a list', async () => {
      const layout = `<c:forEach var="i" items="\${ids}"><tiles:insertTemplate template="/widget.html" preparer="load"><tiles:putAttribute name="id" value="n\${i}"/></tiles:insertTemplate></c:forEach>
<tiles:importAttribute name="list"/><c:forEach var="w" items="\${list}"><tiles:insertAttribute value="\${w}"/></c:forEach>`;
      const ids = ['n1', 'n2', 'n2', 'x', 'y'];
      const result = await run(site(layout, { list: [widget('x'), widget('y')] }), {
        ids: new Set([1, 2, '2']).values(),
      });
      expect(result).to.deep.equal({ together: ids, all: ids, page: '[n1][n2][n2]\n[x][y]' });
    });

    it('do not start behind a role or a condition', async () => {
      const layout = `${insert('a')}<c:if test="\${no}">${insert('b')}</c:if><c:if test="\${yes}">${insert('c')}</c:if>${insert('d')}${insert('e')}`;
      const attributes = {
        a: widget('a'),
        b: widget('b'),
        c: widget('c'),
        d: { ...widget('d'), role: 'admin' },
        e: widget('e', { role: 'admin' }),
      };
      expect(await run(site(layout, attributes), { yes: true })).to.deep.equal({
        together: ['a', 'c'],
        all: ['a', 'c'],
        page: '[a][c]',
      });
    });

    it('wait where a condition depends on what has not happened yet', async () => {
      const files = {
        '/widget.html': `[\${data}<c:set var="stop" value="\${more}"/><c:if test="\${not stop}">${insert('inner')}</c:if>]`,
      };
      const layout = `${insert('a')}${insert('p')}<c:if test="\${empty set}">${insert('b')}</c:if>`;
      const attributes = {
        a: widget('a', { attributes: { id: 'a', inner: widget('inner') } }),
        p: { definition: { template: '/plain.html', preparer: 'plain' } },
        b: widget('b'),
      };
      expect(await run(site(layout, attributes, { files }))).to.deep.equal({
        together: ['a'],
        all: ['a', 'plain'],
        page: '[a]P',
      });
    });

    it('see what earlier plain preparers set', async () => {
      const result = await run(
        site(insert('a') + insert('b'), { a: widget('a'), b: widget('b') }, { page: { preparer: 'plain' } }),
      );
      expect(result).to.deep.include({ together: ['plain', 'a', 'b'], page: '[a!][b!]' });
    });

    it('are all aborted when the caller aborts', async () => {
      const { tiles, signals } = site(insert('a') + insert('b'), { a: widget('a'), b: widget('b') });
      const controller = new AbortController();
      const rendering = tiles.render('page', {}, { signal: controller.signal });
      controller.abort();
      expect((await failureOf(() => rendering)).code).to.equal('ABORTED');
      expect([signals.a.aborted, signals.b.aborted]).to.deep.equal([true, true]);
    });

    it('fail the page with their cause, and abort the others', async () => {
      const failing = site(insert('a') + insert('b'), { a: widget('bad'), b: widget('b') });
      const error = await failureOf(() => run(failing));
      expect([error.code, error.cause.message, failing.signals.b.aborted]).to.deep.equal([
        'PREPARER_FAILED',
        'no data',
        true,
      ]);
    });

    it('make renderSync fail with the name of the preparer', async () => {
      const error = await failureOf(() => site(insert('a'), { a: widget('a') }).tiles.renderSync('page'));
      expect(error.code).to.equal('MUST_WAIT');
      expect(error.message).to.include('"load"');
    });

    it('run only for the fragments that are asked for', async () => {
      const attributes = { a: widget('a'), b: widget('b'), c: widget('c'), d: widget('d') };
      const result = await run(
        site(Object.keys(attributes).map(insert).join('|'), attributes),
        {},
        { fragments: ['d', 'b'] },
      );
      expect(result).to.deep.equal({ together: ['b', 'd'], all: ['b', 'd'], page: '[b][d]' });
    });

    it('run for a tile that holds a fragment, whose scope they are', async () => {
      const files = { '/inner.html': '${data}' };
      const attributes = {
        a: widget('a'),
        b: { definition: { template: '/other.html', preparer: 'load', attributes: { id: 'b', part: '/inner.html' } } },
      };
      const result = await run(
        site(insert('a') + insert('b'), attributes, { files: { ...files, '/other.html': `(${insert('part')})` } }),
        {},
        { fragments: ['part'] },
      );
      expect(result).to.deep.include({ all: ['b'], page: 'b' });
    });
  });
}

describe('a thousand interleaved renders', () => {
  it("never see each other's data or assets", async () => {
    const pause = async (n) => {
      for (let count = n % 7; count > 0; count--) await turn();
    };
    const preparers = {
      set: async ({ model }) => void (await pause(model.n * 3), (model.mine = model.n)),
      load: { load: async ({ model }) => (await pause(model.n), { loaded: model.n }) },
    };
    const files = {
      '/layout.html': `<tiles:slot/>${insert('a')}${insert('a')}\${mine}`,
      '/a.html': '<tiles:asset script="/${loaded}.js"/>${loaded},',
    };
    const tiles = app(
      files,
      {
        page: {
          template: '/layout.html',
          preparer: 'set',
          attributes: { a: { definition: { template: '/a.html', preparer: 'load' } } },
        },
      },
      { preparers },
    );
    const numbers = Array.from({ length: 1000 }, (_, n) => n);
    const pages = await Promise.all(numbers.map((n) => tiles.render('page', { n })));
    expect(pages).to.deep.equal(numbers.map((n) => `<script src="/${n}.js"></script>${n},${n},${n}`));
  });
});
