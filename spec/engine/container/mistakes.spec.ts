import { expect } from 'chai';
import { createContainer, memoryLoader } from '../../../lib/index.js';
import { app, failureOf, page } from '../../support/app.js';

const home = { home: { template: '/a.html' } };
const site = (options = {}) => app({ '/a.html': 'a' }, home, options);
const later = Promise.resolve({});

describe("a newcomer's mistake", () => {
  for (const [mistake, words, run] of [
    ['a model that was not awaited', 'Await it', () => site().render('home', later)],
    ['a promise in text', 'Await it', () => page('${a}', { a: later })],
    ['a promise in a script', 'Await it', () => page('<script>${a}</script>', { a: { b: later } })],
    ['a misspelled render option', '"roles"', () => site().render('home', {}, { role: 'admin' })],
    ["a file's name for a definition", 'Did you mean "home"', () => site().render('home.html')],
    ['no definitions', 'tiles.json', () => app({}).render('home')],
    ['a root that is too high', 'should that be views', () => app({ '/views/a.html': '' }, home).render('home')],
    ['an unknown encoding', 'klingon', () => site({ encoding: 'klingon' })],
    [
      'a cycle in the definitions of one render',
      'a extends b extends a',
      () => site().render('a', {}, { definitions: { a: { extends: 'b' }, b: { extends: 'a' } } }),
    ],
  ]) {
    it(`is named: ${mistake}`, async () => expect((await failureOf(run)).message).to.include(words));
  }

  it("is not an option of the application's own", () => {
    expect(site().renderSync('home', {}, { tenant: 'a' })).to.equal('a');
  });
});

describe('the option encoding', () => {
  const read = (bytes, encoding) =>
    createContainer({ loader: memoryLoader({ '/a.jsp': bytes }), encoding }).renderTemplateSync('/a.jsp');

  it('reads the templates that declare none and are not UTF-8', () => {
    expect(['latin1', 'utf8'].map((saved) => read(Buffer.from('café', saved), 'ISO-8859-1'))).to.eql(['café', 'café']);
  });

  it('never garbles the characters that Windows adds to EUC-KR', async () => {
    const outcome = await (async () => read(Buffer.from([0x8c, 0x63]), 'MS949'))().catch(({ code }) => code);
    expect(outcome).to.be.oneOf(['똠', 'BAD_ENCODING']);
  });
});

describe('the locales of a container', () => {
  it('include those that only a message bundle has', () => {
    const files = { '/messages_de.properties': '', '/messages_pt_BR.json': '{}', '/data_it.json': '{}' };
    expect(app({ ...files, '/tiles_fr.json': '{"definitions": {}}' }, {}).locales).to.eql(['de', 'fr', 'pt-BR']);
  });
});
