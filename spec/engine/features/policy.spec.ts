import { expect } from 'chai';
import { app, failureOf } from '../../support/app.js';

const insert = (name) => `<tiles:insertAttribute name="${name}"/>`;

describe('a fallback', () => {
  function site(layout, attributes, definitions = {}) {
    const [errors, signals] = [[], []];
    const files = {
      '/layout.html': layout,
      '/bad.html': 'half<tiles:asset script="/bad.js"/>${word + 1}',
      '/sorry.html': 'Sorry, ${word}',
      '/ok.html': 'fine',
    };
    const preparers = { hang: { load: ({ signal }) => (signals.push(signal), new Promise(() => {})) } };
    const tiles = app(
      files,
      { page: { template: '/layout.html', attributes }, ...definitions },
      { preparers, onError: (error) => errors.push(error) },
    );
    return { errors, signals, tiles, render: (options) => tiles.render('page', { word: 'Ann' }, options) };
  }

  const WAYS = {
    'an attribute': [insert('a'), { a: { value: '/bad.html', fallback: '/sorry.html' } }],
    'a definition': [insert('a'), { a: { definition: { template: '/bad.html', fallback: '/sorry.html' } } }],
    'an insert': ['<tiles:insertTemplate template="/bad.html" fallback="/sorry.html"/>', {}],
  };
  for (const [way, [layout, attributes]] of Object.entries(WAYS)) {
    it(`on ${way} replaces all of a failed tile's output and assets`, async () => {
      const { render, errors } = site(`<tiles:slot/>(${layout})`, attributes);
      expect(await render()).to.equal('(Sorry, Ann)');
      expect(errors.map(({ file }) => file)).to.deep.equal(['/bad.html']);
    });
  }

  it('is not shown for a tile that works', async () => {
    const { render, errors } = site(insert('a'), { a: { value: '/ok.html', fallback: 'no' } });
    expect([await render(), errors]).to.deep.equal(['fine', []]);
  });

  const slow = { template: '/ok.html', preparer: 'hang', timeout: '5ms' };

  it('is shown when the time is up, and the load is aborted', async () => {
    const { render, errors, signals } = site(`(${insert('a')})`, { a: { definition: { ...slow, fallback: '' } } });
    expect([await render(), errors[0].code, signals[0].aborted]).to.deep.equal(['()', 'TIMED_OUT', true]);
  });

  it('is needed, or a time limit fails the page', async () => {
    expect((await failureOf(site(insert('a'), { a: 'slow' }, { slow }).render)).message).to.include(
      '"slow" took longer than 5 ms',
    );
  });

  it('hides neither an abort nor a wait in renderSync', async () => {
    const { tiles, render } = site(insert('a'), { a: { definition: { ...slow, timeout: '1m', fallback: 'no' } } });
    const controller = new AbortController();
    const rendering = render({ signal: controller.signal });
    controller.abort();
    expect((await failureOf(() => rendering)).code).to.equal('ABORTED');
    expect((await failureOf(() => tiles.renderSync('page'))).code).to.equal('MUST_WAIT');
  });
});
