import { expect } from 'chai';
import { matchFiles } from '../../../lib/engine/files/glob.js';
import { memoryLoader } from '../../../lib/engine/files/memory.js';

describe('matchFiles', () => {
  const loader = memoryLoader({ 'a.xml': '', 'b.xml': '', 'c.json': '', 'site (old)/d.xml': '', '._a.xml': '' });
  for (const [patterns, expected] of [
    [['**/*.xml'], ['/a.xml', '/b.xml', '/site (old)/d.xml']],
    [
      ['./*.json', '/*.{xml,json}'],
      ['/c.json', '/a.xml', '/b.xml'],
    ],
    [
      ['*.xml', 'a.xml'],
      ['/b.xml', '/a.xml'],
    ],
    [['site (old)/*.xml'], ['/site (old)/d.xml']],
  ]) {
    it(`matches ${patterns.join(' and ')}`, () => expect(matchFiles(loader, patterns)).to.deep.equal(expected));
  }
});
