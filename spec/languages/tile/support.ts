import { expect } from 'chai';
import { app, failureOf } from '../../support/app.js';

export const MODES = [false, true].flatMap((compat) => [true, false].map((inline) => ({ compat, inline })));

/** The files of some components, by their names. */
export const components = (sources) =>
  Object.fromEntries(Object.entries(sources).map(([name, source]) => [`/components/${name}.tile`, source]));

export const setup = (code) => `<script t:setup>${code}</script>`;

/** A container whose `page` is `source`. */
export function site(source, { files = {}, definitions, ...options } = {}) {
  return app({ '/page.tile': source, ...files }, definitions, options);
}

/**
 * A test for each row, `[name, source, page, more]`, which must hold with and without the inliner and `compat`. `more`
 * adds to `shared`: a `model`, `render` options, `files`, `definitions`, and options of the container.
 */
export function pages(rows, shared = {}) {
  for (const [name, source, expected, more = {}] of rows) {
    it(name, async () => {
      const { model, render, ...rest } = merge(shared, more);
      for (const mode of MODES) {
        const errors = [];
        const tiles = site(source, { onError: (error) => errors.push(error.code), ...mode, ...rest });
        expect(await tiles.render('page', model, render), JSON.stringify(mode)).to.equal(expected);
        if (!rest.onError) expect(errors).to.eql([]);
      }
    });
  }
}

/** A test for each row, `[source, words, more]`. A `§` in the source marks where the error must be. */
export function mistakes(rows, shared = {}) {
  for (const [marked, words, more = {}] of rows) {
    it(`refuses ${JSON.stringify(marked)}`, async () => {
      const { model, render, ...rest } = merge(shared, more);
      const lines = marked.slice(0, marked.indexOf('§')).split('\n');
      for (const inline of [true, false]) {
        const error = await failureOf(() =>
          site(marked.replace('§', ''), { inline, ...rest }).render('page', model, render),
        );
        for (const word of [words].flat()) expect(error.message).to.include(word);
        if (marked.includes('§'))
          expect([error.file, error.line, error.column]).to.eql(['/page.tile', lines.length, lines.at(-1).length + 1]);
      }
    });
  }
}

function merge(shared, more) {
  return { ...shared, ...more, model: { ...shared.model, ...more.model }, files: { ...shared.files, ...more.files } };
}
