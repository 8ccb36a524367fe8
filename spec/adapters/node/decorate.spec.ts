import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import Koa from 'koa';
import * as forExpress from '../../../lib/adapters/express.js';
import * as forKoa from '../../../lib/adapters/koa.js';
import { partsOf } from '../../../lib/adapters/node/document.js';
import { app as container } from '../../support/app.js';
import { EXPRESSES, servers } from '../support.js';

const HTML = { 'Content-Type': 'text/html' };
const tilesOf = () =>
  container(
    {
      '/layout.html':
        '<title><tiles:getAsString name="title"/></title><tiles:insertAttribute name="head" ignore="true"/>[<tiles:insertAttribute name="body"/>]${who}',
      '/inner.html': '(<tiles:insertAttribute name="content"/>)',
      '/own.html': 'own',
    },
    {
      site: { template: '/layout.html', attributes: { title: 'Site', body: 'default' } },
      nested: { extends: 'site', attributes: { body: '/inner.html' } },
      cached: { extends: 'site', cache: '1h' },
      own: { template: '/own.html' },
    },
  );
const wrapped = (body) => `<title>Site</title>[${body}]`;

function onExpress(express) {
  return (handler, options = { definition: 'site' }) => {
    const app = express().set('env', 'test');
    forExpress.useTiles(app, tilesOf());
    return app.use(forExpress.decorate(options), (req, res) => handler(res));
  };
}

function koa(handler, options = { definition: 'site' }) {
  const app = Object.assign(new Koa(), { silent: true });
  return app.use(forKoa.tilesRenderer(tilesOf())).use(forKoa.decorate(options)).use(handler).callback();
}

const RAW = {
  ...Object.fromEntries(Object.entries(EXPRESSES).map(([name, express]) => [name, onExpress(express)])),
  Koa: (handler, options) => koa((ctx) => ((ctx.respond = false), void handler(ctx.res)), options),
};

describe('decoration', () => {
  const serve = servers();

  for (const [framework, build] of Object.entries(RAW))
    describe(`of what is written to the response, in ${framework}`, () => {
      const writing =
        (body, headers = HTML, status = 200) =>
        (res) =>
          res.writeHead(status, headers).end(body);
      const ask = async (handler, options, ...request) => (await serve(build(handler, options)))('/', ...request);

      for (const [how, handler] of Object.entries({
        end: writing('é', { ...HTML, 'Content-Length': 2, ETag: '"old"', 'Last-Modified': new Date(0).toUTCString() }),
        'a list of headers': writing('é', ['Content-Type', 'text/html']),
        'another encoding': writing(Buffer.from('é', 'latin1'), { 'Content-Type': 'text/html; charset=iso-8859-1' }),
        'writes that split a character': (res) => {
          res.writeHead(200, 'Fine', HTML).flushHeaders();
          res.write('c3', 'hex', () => res.end(Buffer.from([0xa9]), () => {}));
        },
        'a pipe': (res) => Readable.from(['', 'é']).pipe(res.writeHead(200, HTML)),
      }))
        it(`wraps HTML sent by ${how}`, async () => {
          const { text, bytes, headers } = await ask(handler);
          expect(text).to.equal(wrapped('é'));
          expect(headers).to.include({
            'content-length': `${bytes.length}`,
            'content-type': 'text/html; charset=utf-8',
          });
          expect(headers.etag).not.to.equal('"old"');
          expect(headers).not.to.have.property('last-modified');
        });

      it('lifts the title, the head and the body, and evaluates none of them', async () => {
        const page =
          '<!doctype html><html><head><title>A &amp; ${1}</title><link href="/a"></head><body>/own.html ${1} <c:out value="x"/></body></html>';
        expect((await ask(writing(page))).text).to.equal(
          '<title>A &amp; ${1}</title><link href="/a">[/own.html ${1} <c:out value="x"/>]',
        );
        expect((await ask(writing('own'))).text).to.equal(wrapped('own'));
      });

      const latin1 = (text) => Buffer.from(text, 'latin1');
      const typed = (charset) => ({ 'Content-Type': `text/html; charset=${charset}` });
      for (const [what, body, headers, expected] of [
        ['the header', latin1('\x80\x93'), typed('"ISO-8859-1"'), '€“'],
        ['a byte-order mark, before the header', Buffer.from('\uFEFFé', 'utf16le'), typed('latin1'), 'é'],
        ['the header, before a meta', latin1('<head><meta charset=latin1></head>\xe9'), typed('windows-1251'), 'й'],
        ['a meta', latin1('<head><meta charset=windows-1251></head>\xe9'), HTML, 'й'],
        [
          'a meta, where the header wrongly says UTF-8',
          latin1('<head><meta charset=latin1></head>\xe9'),
          typed('UTF-8'),
          'é',
        ],
        ['the bytes, where a meta is stale', '<head><meta charset=latin1></head>é', HTML, 'é'],
        ['a meta that stays in the body', latin1('<meta charset=latin1><p>\xe9'), HTML, '<meta charset=utf-8><p>é'],
      ])
        it(`takes the encoding from ${what}`, async () => {
          const { text } = await ask(writing(body, headers));
          expect(text.replace('UTF-8', 'utf-8')).to.equal(wrapped(expected));
        });

      it('fills an attribute of an inner tile', async () => {
        expect((await ask(writing('x'), { definition: () => 'nested', body: 'content' })).text).to.equal(
          wrapped('(x)'),
        );
      });

      it("never gives one response another's body from the tile cache", async () => {
        let count = 0;
        const get = await serve(build((res) => writing(`${++count}`)(res), { definition: 'cached' }));
        expect([(await get('/')).text, (await get('/')).text]).to.eql([wrapped(1), wrapped(2)]);
      });

      for (const [what, body, headers, status, request] of [
        ['a redirect', 'x', { ...HTML, Location: '/a' }, 302],
        ['an error', 'x', HTML, 404],
        ['a range', 'x', HTML, 206],
        ['304', '', HTML, 304],
        ['JSON', '1', { 'Content-Type': 'application/json' }, 200],
        ['a download', 'x', { ...HTML, 'Content-Disposition': 'attachment' }, 200],
        ['compressed HTML', gzipSync('x'), { ...HTML, 'Content-Encoding': 'gzip' }, 200],
        ['an answer to htmx', 'x', HTML, 200, { 'hx-request': 'true' }],
        ['an answer to a Turbo frame', 'x', HTML, 200, { 'turbo-frame': 'a' }],
      ])
        it(`passes ${what}`, async () => {
          const response = await ask(
            writing(body, { ...headers, ETag: '"old"', 'Set-Cookie': ['a=1', 'b=2'] }, status),
            undefined,
            request,
          );
          expect([response.status, response.bytes]).to.eql([status, Buffer.from(body)]);
          expect(response.headers).to.deep.include({ etag: '"old"', 'set-cookie': ['a=1', 'b=2'] });
        });

      it('wraps a boosted page, and none that the app leaves out', async () => {
        const boosted = await ask(writing('x'), undefined, { 'hx-request': 'true', 'hx-boosted': 'true' });
        expect(boosted.text).to.equal(wrapped('x'));
        expect(boosted.headers.vary).to.include('HX-Request');
        expect((await ask(writing('x'), { definition: () => undefined })).text).to.equal('x');
      });

      it('states no wrong length for HEAD', async () => {
        const { status, headers } = await ask(writing('', { ...HTML, 'Content-Length': 1 }), undefined, {}, 'HEAD');
        expect([status, headers['content-length']]).to.eql([200, undefined]);
      });

      it('makes a failed layout an ordinary error', async () => {
        expect((await ask(writing('x'), { definition: 'missing' })).status).to.equal(500);
      });

      it('fails a response for which the option definition throws', async () => {
        const options = { definition: () => expect.fail('thrown') };
        expect((await ask((res) => setImmediate(writing('x'), res), options)).status).to.equal(500);
        const piped = ask((res) => Readable.from(['x']).pipe(res.writeHead(200, HTML)), options);
        expect(await piped.catch(({ code }) => code)).to.equal('ECONNRESET');
      });

      it('fails a response that is too large to hold', async () => {
        const large = Buffer.alloc(17 << 20);
        expect((await ask((res) => res.writeHead(200, HTML).end(large))).status).to.equal(500);
        const unfinished = ask((res) => res.writeHead(200, HTML).write(large));
        expect(await unfinished.catch(({ code }) => code)).to.equal('ECONNRESET');
      });
    });

  for (const [version, express] of Object.entries(EXPRESSES))
    describe(`in ${version}`, () => {
      const site = (handler) => serve(onExpress(express)(handler));

      it('gives the decorated page its own ETag', async () => {
        let who = 'Ann';
        const get = await site((res) => ((res.locals.who = who), res.send('x')));
        const { text, headers } = await get('/');
        expect(text).to.equal(`${wrapped('x')}Ann`);
        expect(await get('/', { 'if-none-match': headers.etag })).to.include({ status: 304, text: '' });
        who = 'Bo';
        expect((await get('/', { 'if-none-match': headers.etag })).text).to.equal(`${wrapped('x')}Bo`);
      });

      it("passes Tilework's own pages, but not what follows a page rendered for another use", async () => {
        for (const [handler, expected] of [
          [(res) => res.render('own'), 'own'],
          [(res) => res.render('own', {}, { stream: true }), 'own'],
          [(res) => res.render('own', (error, html) => res.send(html)), 'own'],
          [(res) => res.render('own', () => res.send('sent')), wrapped('sent')],
        ])
          expect((await (await site(handler))('/')).text).to.equal(expected);
      });

      it('breaks a response whose handler fails half way', async () => {
        const get = await site((res) => (res.type('html').write('half'), expect.fail()));
        expect(await get('/').catch(({ code }) => code)).to.equal('ECONNRESET');
      });
    });

  describe('of ctx.body in Koa', () => {
    for (const [kind, make] of Object.entries({
      string: () => 'é',
      buffer: () => Buffer.from('é'),
      stream: () => Readable.from(['é']),
      'web stream': () => new Blob(['é']).stream(),
      blob: () => new Blob(['é']),
      response: () => new Response('é', { headers: HTML }),
    }))
      it(`wraps a ${kind}`, async () => {
        const get = await serve(
          koa((ctx) => Object.assign(ctx, { type: 'html', body: make(), state: { who: 'Ann' } })),
        );
        const { text, bytes, headers } = await get('/');
        expect([text, headers['content-length']]).to.eql([`${wrapped('é')}Ann`, `${bytes.length}`]);
      });

    it('takes a string as text, whatever its charset', async () => {
      const get = await serve(koa((ctx) => Object.assign(ctx, { type: 'text/html; charset=latin1', body: 'é' })));
      expect((await get('/')).text).to.equal(wrapped('é'));
    });

    it("passes Tilework's own pages, redirects and JSON", async () => {
      expect((await (await serve(koa((ctx) => ctx.render('own'))))('/')).text).to.equal('own');
      expect((await (await serve(koa((ctx) => ctx.redirect('/a'))))('/')).text).not.to.include('Site');
      expect((await (await serve(koa((ctx) => (ctx.body = [1]))))('/')).text).to.equal('[1]');
    });
  });

  describe('the parts of a document', () => {
    for (const [html, title, head, body] of [
      ['<script>a</script><p>b', undefined, undefined, '<script>a</script><p>b'],
      ['<svg><title>a</title></svg>', undefined, undefined, '<svg><title>a</title></svg>'],
      [
        '<!doctype html><title> "a" </title><meta charset=latin1><meta name=a><p>b',
        '&#034;a&#034;',
        '<meta name=a>',
        '<p>b',
      ],
      ['<!doctype html><title>a</title>&amp; b', 'a', '', '&amp; b'],
      [
        '<HTML><HEAD><script>"<body>"</script ></HEAD><BODY class="a>b">c</BODY></HTML>\n',
        undefined,
        '<script>"<body>"</script >',
        'c',
      ],
      [
        '<head><noscript><link href=a><img></noscript></head><p>b',
        undefined,
        '<noscript><link href=a><img></noscript>',
        '<p>b',
      ],
      [
        '<body><svg><title>a</title></svg></body><script>b</script></html>',
        undefined,
        '',
        '<svg><title>a</title></svg><script>b</script>',
      ],
      ['<body><script>"</body>"</script>', undefined, '', '<script>"</body>"</script>'],
      ['<html><!-- <body> --><head></head></html>', undefined, '', ''],
    ])
      it(html, () => {
        const parts = partsOf(html);
        expect([parts.title, parts.head, parts.body]).to.eql([title, head, body]);
      });
  });
});
