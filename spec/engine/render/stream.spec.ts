import { expect } from 'chai';
import { app, failureOf, gate, turn } from '../../support/app.js';

const insert = (name) => `<tiles:insertAttribute name="${name}"/>`;
const textOf = (stream) => new Response(stream).text();
const read = async (reader) => new TextDecoder().decode((await reader.read()).value);

function site(layout = `é${insert('a')}|${insert('b')}.`, widget = '${data}') {
  const [gates, signals, prepared] = [{ a: gate(), b: gate() }, {}, []];
  const preparer = (id) => ({ load: ({ signal }) => ((signals[id] = signal), gates[id].promise) });
  const tile = (id) => ({ definition: { template: '/widget.html', preparer: id } });
  const preparers = { a: preparer('a'), b: preparer('b'), c: () => void prepared.push('c') };
  const tiles = app(
    { '/layout.html': layout, '/widget.html': widget },
    { page: { template: '/layout.html', attributes: { a: tile('a'), b: tile('b'), c: tile('c') } } },
    { preparers },
  );
  const openAll = () => Object.entries(gates).forEach(([id, { open }]) => open({ data: id }));
  return { tiles, gates, signals, prepared, openAll };
}

describe('stream', () => {
  it('sends what is ready before each wait, in page order', async () => {
    const { tiles, gates } = site();
    const reader = tiles.stream('page').getReader();
    expect(await read(reader)).to.equal('é');
    gates.b.open({ data: 'B' });
    gates.a.open({ data: 'A' });
    expect([await read(reader), await read(reader), (await reader.read()).done]).to.deep.equal(['A|', 'B.', true]);
  });

  it('goes no further than its reader asks', async () => {
    const { tiles, prepared, openAll } = site(`x${insert('a')}${insert('c')}`);
    const reader = tiles.stream('page').getReader();
    await read(reader);
    openAll();
    await turn();
    expect(prepared).to.deep.equal([]);
    await read(reader);
    expect(prepared).to.deep.equal(['c']);
  });

  for (const waiting of [true, false]) {
    it(`aborts every load when its reader leaves ${waiting ? 'during' : 'between'} reads`, async () => {
      const { tiles, signals } = site();
      const reader = tiles.stream('page').getReader();
      await read(reader);
      if (waiting) void reader.read();
      await turn();
      await reader.cancel();
      await turn();
      expect([signals.a.aborted, signals.b.aborted]).to.deep.equal([true, true]);
    });
  }

  it('fails when its signal aborts', async () => {
    const { tiles, signals } = site();
    const controller = new AbortController();
    const reader = tiles.stream('page', {}, { signal: controller.signal }).getReader();
    await read(reader);
    controller.abort();
    await turn();
    expect(signals.a.aborted).to.equal(true);
    expect((await failureOf(() => reader.read())).code).to.equal('ABORTED');
  });

  it('fails on the first read for an early error, and never ends cleanly after a late one', async () => {
    const { tiles, gates } = site();
    expect((await failureOf(() => tiles.stream('absent').getReader().read())).code).to.equal('DEFINITION_NOT_FOUND');
    const reader = tiles.stream('page').getReader();
    await read(reader);
    gates.a.fail(new Error('late'));
    expect((await failureOf(() => reader.read())).message).to.include('late');
  });

  it("has render's bytes, with the assets of tiles that are still loading", async () => {
    const { tiles, openAll } = site(
      `<head><tiles:slot/></head>${insert('a')}${insert('b')}`,
      '<tiles:asset style="/w.css"/>${data}',
    );
    const streamed = textOf(tiles.stream('page'));
    await turn();
    openAll();
    expect(await streamed)
      .to.equal('<head><link rel="stylesheet" href="/w.css"></head>ab')
      .and.equal(await tiles.render('page'));
  });

  const late = '<tiles:asset script="/${data}.js"/>';

  it('writes an asset that comes after its slot was sent before the end of the body', async () => {
    const { tiles, openAll } = site(`<tiles:slot/>1${insert('a')}2</body>`, late);
    openAll();
    expect(await textOf(tiles.stream('page'))).to.equal('12<script src="/a.js"></script></body>');
  });

  it('holds the page at a slot that waits', async () => {
    const { tiles, openAll } = site(`0<tiles:slot wait="true"/>1${insert('a')}2`, late);
    const reader = tiles.stream('page').getReader();
    expect(await read(reader)).to.equal('0');
    openAll();
    expect(await read(reader)).to.equal('<script src="/a.js"></script>12');
  });
});
