import { expect } from 'chai';
import { createContainer } from '../../../lib/index.js';
import { until } from '../../support/disk.js';

/** Adds a broken /new.html and a definition in one save. Gives the files of the errors, and whether it reloaded. */
async function saveWith(definition: object): Promise<{ errors: unknown[]; hasReloaded: boolean }> {
  const files = new Map([['/layout.html', '']]);
  const errors: unknown[] = [];
  let report: (paths: string[]) => void = () => {};
  const loader = {
    read: (path: string) => files.get(path),
    list: () => files.keys(),
    watch(onChange: typeof report) {
      report = onChange;
      return { close() {} };
    },
  };
  const tiles = createContainer({ loader, watch: true, onError: ({ file }) => errors.push(file) });
  await tiles.ready();
  files.set('/new.html', '${');
  files.set('/tiles.json', JSON.stringify({ definitions: { page: { template: '/layout.html', ...definition } } }));
  report(['/new.html', '/tiles.json']);
  await until(() => errors.length > 0 || tiles.has('page'));
  await tiles.close();
  return { errors, hasReloaded: tiles.has('page') };
}

describe('a save that adds a broken template', () => {
  for (const [where, definition] of Object.entries({
    'its template': { template: '/new.html' },
    'its fallback': { fallback: '/new.html' },
    'an attribute': { attributes: { a: '/new.html' } },
    'a cascaded attribute': { cascaded: { a: '/new.html' } },
    "an attribute's fallback": { attributes: { a: { value: 'A', fallback: '/new.html' } } },
    'an item of a list': { attributes: { a: ['A', '/new.html'] } },
    'a property of a bean': { attributes: { a: [{ value: { page: '/new.html' } }] } },
    'a nested template': { attributes: { a: { definition: { template: '/new.html' } } } },
  })) {
    it(`is refused if a definition has it as ${where}`, async () => {
      expect(await saveWith(definition)).to.deep.equal({ errors: ['/new.html'], hasReloaded: false });
    });
  }

  it('is taken if no definition names it', async () => {
    expect(await saveWith({ attributes: { a: 'See /new.html' } })).to.deep.equal({ errors: [], hasReloaded: true });
  });
});
