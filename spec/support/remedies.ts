import { expect } from 'chai';
import { createContainer, memoryLoader, TileworkError } from '../../lib/index.js';

/**
 * An application of one page, `p`, whose template is `source` at `path`. A string stands for its source, and `xml` for
 * the content of a `tiles.xml`.
 */
export function applicationOf(...parts) {
  const given = Object.assign({}, ...parts.map((part) => (typeof part === 'string' ? { source: part } : part)));
  const { path = '/p.html', source = '', xml, page, definitions, files, options } = given;
  const declared =
    xml === undefined
      ? { '/tiles.json': JSON.stringify({ definitions: { p: { template: path, ...page }, ...definitions } }) }
      : {
          '/tiles.xml': `<tiles-definitions><definition name="p" template="${path}">${xml}</definition></tiles-definitions>`,
        };
  const all = Object.entries({ ...declared, [path]: source, ...files }).filter(([, content]) => content !== undefined);
  const loader = options?.root ? undefined : memoryLoader(Object.fromEntries(all));
  return { ...given, options: { loader, ...options } };
}

/** The page, or else the error that the render threw or reported. */
export async function outcomeOf({ options, model, render, name = 'p', run }) {
  const reported = [];
  try {
    const tiles = createContainer({ onError: (error) => reported.push(error), ...options });
    const page = await (run ? run(tiles) : tiles.render(name, await model, render));
    return reported[0] ?? page;
  } catch (error) {
    return error;
  }
}

/**
 * Each row has words of a hint, an application that provokes it, the change that the hint asks for, and the page that
 * then comes out.
 */
export function followRemedies(rows) {
  for (const [words, broken, change, page] of rows) {
    it(`"${words}" leads to ${JSON.stringify(page)}`, async () => {
      const error = await outcomeOf(applicationOf(broken));
      expect(error).to.be.instanceOf(TileworkError);
      expect(error.hint, error.message).to.include(words);
      const mended = await outcomeOf(applicationOf(broken, change));
      expect(mended.message ?? mended).to.equal(page);
    });
  }
}
