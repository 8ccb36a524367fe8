import { expect } from 'chai';
import { app } from '../../support/app.js';
import { ENGINES, OWN } from './languages.js';
import { CARD, home, NAME, pageWith, SHARED, SHOWN } from './sample-page.js';

const ALL = Object.entries({ ...OWN, ...ENGINES });

describe('one page in every language', () => {
  const files = { ...CARD };
  const definitions = { ...SHARED };
  for (const [layout, outer] of ALL) {
    files[`/layout${outer.extension}`] = outer.layout;
    files[`/tile${outer.extension}`] = outer.tile;
    for (const [tile, inner] of ALL)
      definitions[`${layout}-${tile}`] = home(`/layout${outer.extension}`, `/tile${inner.extension}`);
  }
  let containers;
  before(() => (containers = [true, false].map((inline) => app(files, definitions, { inline }))));

  for (const [layout] of ALL) {
    it(`a layout in ${layout} takes a tile in each language`, async () => {
      const model = Object.freeze({ name: NAME });
      for (const [tile] of ALL) {
        const [name, expected] = [`${layout}-${tile}`, pageWith(`<p>${SHOWN}</p>`)];
        for (const tiles of containers) expect(tiles.renderSync(name, model), name).to.equal(expected);
        expect(await new Response(containers[0].stream(name, model)).text(), name).to.equal(expected);
        expect(await containers[0].render(name, model, { fragments: ['body'] }), name).to.equal(`<p>${SHOWN}</p>`);
      }
    });
  }
});
