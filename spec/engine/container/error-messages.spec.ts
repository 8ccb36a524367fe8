import { expect } from 'chai';
import { app, failureOf, page } from '../../support/app.js';

const home = { home: { template: '/a.html' } };
const site = (options = {}) => app({ '/a.html': 'a' }, home, options);
const later = Promise.resolve({});

describe('the error for a common mistake', () => {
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
    it(`names ${mistake}`, async () => expect((await failureOf(run)).message).to.include(words));
  }

  it("is not raised for a render option of the application's own", () => {
    expect(site().renderSync('home', {}, { tenant: 'a' })).to.equal('a');
  });
});
