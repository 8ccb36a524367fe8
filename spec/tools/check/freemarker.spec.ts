import { expect } from 'chai';
import { memoryLoader } from '../../../lib/index.js';
import { check } from '../../../lib/tools/check/index.js';

async function findingsOf(files) {
  const definitions = { home: { template: '/page.ftl' } };
  const loader = memoryLoader({ '/tiles.json': JSON.stringify({ definitions }), ...files });
  return (await check({ loader })).findings.map(({ code, file }) => `${code} ${file}`);
}

const SPRING = '<#import "/spring.ftl" as spring>';

describe('check, of FreeMarker,', () => {
  const CLEAN = {
    'spring.ftl': { '/page.ftl': `${SPRING}<a href="<@spring.url "/"/>"><@spring.messageText "a", "b"/></a>` },
    'a template that has only a variant': { '/page_en.ftl': 'a' },
    'an include that has only a variant': { '/page.ftl': '<#include "a.ftl">', '/a_en_US.ftl': 'a' },
    'variants of an include': { '/page.ftl': '<#include "a.ftl">', '/a.ftl': 'a', '/a_de.ftl': 'b' },
  };
  for (const [name, files] of Object.entries(CLEAN))
    it(`has nothing to say of ${name}`, async () => expect(await findingsOf(files)).to.deep.equal([]));

  it('finds a form macro', async () => {
    const files = { '/page.ftl': `${SPRING}<@spring.formInput "user.name"/>` };
    expect(await findingsOf(files)).to.deep.equal(['UNSUPPORTED /page.ftl']);
  });

  it('finds a fault in a variant', async () => {
    const files = { '/page.ftl': '<#include "a.ftl">', '/a.ftl': 'a', '/a_de.ftl': '<#if a>' };
    expect(await findingsOf(files)).to.deep.equal(['TEMPLATE_SYNTAX /a_de.ftl']);
  });

  it('finds an include that the default locale has no file for', async () => {
    const files = { '/page.ftl': '<#include "a.ftl">', '/a_de.ftl': 'a' };
    expect(await findingsOf(files)).to.deep.equal(['TEMPLATE_NOT_FOUND /page.ftl']);
  });
});
