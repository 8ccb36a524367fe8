import { expect } from 'chai';
import express from 'express';
import session from 'express-session';
import passport from 'passport';
import { useTiles } from '../../lib/adapters/express.js';
import { app } from '../support/app.js';
import { servers } from './support.js';

describe('a cached tile under Passport and express-session', () => {
  const serve = servers();

  async function site(cacheKey) {
    const errors = [];
    const files = { '/hi.html': '${pageContext.request.userPrincipal.email} ${count}' };
    const definitions = { hi: { template: '/hi.html', cache: '1m', cacheKey } };
    const server = express();
    useTiles(server, app(files, definitions, { onError: ({ code }) => errors.push(code) }));
    server.use(session({ secret: 's', resave: false, saveUninitialized: true }), passport.initialize());
    server.use((req, res, next) =>
      req.login({ id: req.query.as, email: `${req.query.as}@example.test` }, { session: false }, next),
    );
    let count = 0;
    server.get('/', (req, res) => res.render('hi', { count: ++count }));
    const get = await serve(server);
    const pages = [];
    const cookies = {};
    for (const who of ['ann', 'bob', 'ann']) {
      const response = await get(`/?as=${who}`, { cookie: cookies[who] ?? '' });
      cookies[who] ??= response.headers['set-cookie'][0].split(';')[0];
      pages.push(response.text);
    }
    return { pages, errors };
  }

  for (const key of [undefined, '${user.id}', '${session.id}', '${pageContext.session.id}']) {
    it(`is each visitor's own with the key ${key}`, async () => {
      const pages = ['ann@example.test 1', 'bob@example.test 2', 'ann@example.test 1'];
      expect(await site(key)).to.eql({ pages, errors: [] });
    });
  }

  it('is not cached with a key that this user lacks', async () => {
    const pages = ['ann@example.test 1', 'bob@example.test 2', 'ann@example.test 3'];
    expect(await site('${pageContext.request.remoteUser}')).to.eql({ pages, errors: ['CACHE_SKIPPED'] });
  });
});
