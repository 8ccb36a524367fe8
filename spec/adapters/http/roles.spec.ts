import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { createResponder } from '../../../lib/adapters/fetch.js';
import { app, turn } from '../../support/app.js';

const request = () => new Request('http://127.0.0.1/');

describe('user.roles', () => {
  /** The texts of a page that asks for no role and of one that asks for `admin`, and what each reported. */
  async function outcomeFor(user) {
    const reports = [];
    const definitions = { admin: { template: '/page.html', role: 'admin' } };
    const pages = createResponder(
      app({ '/page.html': 'shown' }, definitions, { onError: (error) => reports.push(error) }),
    );
    const textOf = async (name) => (await pages.render(request(), name, {}, { user })).text();
    expect([await textOf('/page.html'), reports]).to.eql(['shown', []]);
    await textOf('admin');
    return { isShown: (await textOf('admin')) === 'shown', reports };
  }

  for (const [shape, roles] of Object.entries({
    name: 'admin',
    list: ['editor', null, 'admin'],
    Set: new Set(['admin']),
    'Set of another realm': runInNewContext('new Set(["admin"])'),
    collection: { [Symbol.iterator]: () => ['admin'].values() },
    'list that also has objects': [{ name: 'editor' }, 'admin'],
  }))
    it(`grants the names in a ${shape}`, async () => {
      expect(await outcomeFor({ roles })).to.eql({ isShown: true, reports: [] });
    });

  const unloaded = () => {
    throw new Error('not loaded');
  };
  for (const [shape, read] of Object.entries({
    map: () => ({ admin: false }),
    Map: () => new Map([['admin', false]]),
    'bit mask': () => 5,
    method: () => () => ['admin'],
    promise: () => Promise.resolve(['admin']),
    'promise that fails': () => Promise.reject(new Error('no connection')),
    'query that runs when awaited': () => ({ then: () => expect.fail('the query ran') }),
    'list of objects': () => [{ name: 'admin', revoked: true, toString: () => 'admin' }],
    'getter that throws': unloaded,
    'collection that throws': () => ({ [Symbol.iterator]: unloaded }),
  }))
    it(`grants nothing as a ${shape}, and is reported once a role is asked for`, async () => {
      const { isShown, reports } = await outcomeFor(Object.defineProperty({}, 'roles', { get: read }));
      await turn();
      expect([isShown, reports.map(({ code }) => code)]).to.eql([false, ['INVALID_OPTION']]);
      expect(reports[0].message).to.include('"admin"').and.include('user.roles').and.include('option roles');
    });

  it('is not reported where it is absent, or lacks the role', async () => {
    for (const user of [undefined, false, 'ann', {}, { roles: null }, { roles: [] }, { roles: 'superadmin' }])
      expect(await outcomeFor(user)).to.eql({ isShown: false, reports: [] });
  });
});
