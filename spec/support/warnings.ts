import { expect } from 'chai';
import { memoryLoader } from '../../lib/index.js';
import { check } from '../../lib/tools/check/index.js';

/** What check finds in an application of one page, whose template is `source`. */
export async function findingsOf(source, { home = {}, files = {}, options = {}, template = '/own.html' } = {}) {
  const definitions = { home: { template, ...home } };
  const loader = memoryLoader({ '/tiles.json': JSON.stringify({ definitions }), [template]: source, ...files });
  return (await check({ loader, ...options })).findings;
}

/** Each row: the code of the only warning, words of its hint, and the arguments of `findingsOf`. */
export function warnsOf(rows) {
  for (const [code, hint, source, setting] of rows) {
    it(`warns of ${source} ${JSON.stringify(setting) ?? ''}`, async () => {
      const findings = await findingsOf(source, setting);
      expect(findings.map((each) => [each.severity, each.code])).to.eql([['warning', code]]);
      expect(findings[0].hint).to.include(hint);
      expect(findings[0].line).to.be.a('number');
    });
  }
}

/** Each row: the arguments of `findingsOf`. */
export function isSilentAbout(rows) {
  for (const [source, setting] of rows)
    it(`is silent about ${source} ${JSON.stringify(setting) ?? ''}`, async () =>
      expect(await findingsOf(source, setting)).to.eql([]));
}

/** The setting for `findingsOf` with a bundle whose message `a` is `text`. */
export const bundle = (text, name = 'messages') => ({ files: { [`/${name}.properties`]: `# It's {0}\na=${text}` } });
