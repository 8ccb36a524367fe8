import { expect } from 'chai';
import { createContainer } from '../lib/index.js';
import { failureOf } from './support/app.js';
import { expectationOf, readSuites, renderCase } from './support/suites.js';

const MODES = [true, false].flatMap((compat) => [true, false].map((inline) => ({ compat, inline })));

for (const { name, cases, options } of readSuites()) {
  describe(`conformance: ${name}`, () => {
    let containers;
    before(() => (containers = MODES.map((mode) => createContainer({ ...options, ...mode }))));

    for (const spec of cases) {
      it(spec.name, async () => {
        for (const [index, mode] of MODES.entries()) {
          const { words, page } = expectationOf(spec, mode.compat);
          const render = () => renderCase(containers[index], spec);
          if (!words) expect(await render(), JSON.stringify(mode)).to.equal(page);
          else {
            const { code, message } = await failureOf(render);
            expect(code, JSON.stringify(mode)).to.equal(spec.code);
            for (const word of words) expect(message, JSON.stringify(mode)).to.include(word);
          }
        }
      });
    }
  });
}
