import { once } from 'node:events';
import http2 from 'node:http2';
import fastifyCompress from '@fastify/compress';
import { expect } from 'chai';
import Fastify from 'fastify';
import { Hono } from 'hono';
import Koa from 'koa';
import koaCompress from 'koa-compress';
import * as forFastify from '../../../lib/adapters/fastify.js';
import * as forHono from '../../../lib/adapters/hono.js';
import * as forKoa from '../../../lib/adapters/koa.js';
import { app as container, gate, turn } from '../../support/app.js';
import { FRAMEWORKS, listenerOf, servers } from '../support.js';

const GZIP = { 'accept-encoding': 'gzip' };

/** A container whose page `slow` writes its top, and then waits for `data`. */
function slowTiles() {
  const [data, started] = [gate(), gate()];
  const load = ({ signal }) => (started.open(signal), data.promise);
  const files = {
    '/slow.html': '<h1>top</h1><tiles:insertTemplate template="/rest.html" preparer="slow"/>',
    '/rest.html': 'rest',
    '/url.html': '${pageContext.request.requestURL} ${cookie.b.value}',
  };
  return {
    data,
    started,
    tiles: container(files, { slow: { template: '/slow.html' } }, { preparers: { slow: { load } } }),
  };
}

async function turns(count = 10) {
  for (let done = 0; done < count; done++) await turn();
}

/** Gives a function that serves a listener over HTTP/2 until the end of the test. */
function http2Servers() {
  const closers = [];
  afterEach(() => closers.splice(0).forEach((close) => close()));
  return async (listener) => {
    const server = http2.createServer(await listener).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const host = `127.0.0.1:${server.address().port}`;
    const session = http2.connect(`http://${host}`);
    closers.push(() => (session.destroy(), server.close()));
    const start = (headers = {}) => session.request({ ':path': '/', ...headers });
    async function get(headers) {
      const stream = start(headers);
      const [[head], chunks] = await Promise.all([once(stream, 'response'), stream.toArray()]);
      return { status: head[':status'], text: chunks.join('') };
    }
    return { host, start, get };
  };
}

describe('a connection', () => {
  const serve = servers();
  const serve2 = http2Servers();
  const { error: log } = console;
  // Hono's server logs the error of a stream.
  beforeEach(() => (console.error = () => {}));
  afterEach(() => (console.error = log));

  for (const [framework, build] of Object.entries(FRAMEWORKS))
    describe(`through ${framework}`, () => {
      for (const compress of framework === 'Fetch' ? [false] : [false, true]) {
        const setup = { name: 'slow', options: { stream: true }, compress };
        const how = compress ? 'with compression' : 'without compression';

        it(`is broken by a late error, ${how}`, async () => {
          const { tiles, data, started } = slowTiles();
          const outcome = (await serve(build(tiles, setup)))('/', GZIP).catch(({ code }) => code);
          await started.promise.then(() => turns());
          data.fail(new Error('down'));
          expect(await outcome).to.equal('ECONNRESET');
        });

        if (framework.startsWith('Express')) continue;

        it(`is reset by a late error over HTTP/2, ${how}`, async () => {
          const { tiles, data, started } = slowTiles();
          const outcome = (await serve2(build(tiles, setup))).get(GZIP).catch(({ code }) => code);
          await started.promise.then(() => turns());
          data.fail(new Error('down'));
          expect(await outcome).to.equal('ERR_HTTP2_STREAM_ERROR');
        });
      }

      if (framework.startsWith('Express')) return;

      it('shows the host, the port and the cookies of HTTP/2', async () => {
        const { get, host } = await serve2(build(slowTiles().tiles, { name: '/url.html' }));
        expect((await get({ cookie: ['a=1', 'b=2'] })).text).to.equal(`http://${host}/ 2`);
      });

      for (const stream of [false, true]) {
        it(`sends a page that waits over HTTP/2, with stream: ${stream}`, async () => {
          const { tiles, data, started } = slowTiles();
          const response = (await serve2(build(tiles, { name: 'slow', options: { stream } }))).get();
          await started.promise;
          data.open({});
          expect(await response).to.eql({ status: 200, text: '<h1>top</h1>rest' });
        });

        // There, only the server can tell that the client has left.
        if (framework === 'Fetch') continue;

        it(`aborts the loads of a cancelled HTTP/2 request, with stream: ${stream}`, async () => {
          const { tiles, started } = slowTiles();
          const request = (await serve2(build(tiles, { name: 'slow', options: { stream } }))).start();
          const signal = await started.promise;
          request.close(http2.constants.NGHTTP2_CANCEL);
          await once(signal, 'abort');
          expect(signal.reason.code).to.equal('ABORTED');
        });
      }
    });

  /** Apps that render `slow`, and put the errors that they are told of in a list. */
  const REPORTING = {
    async Fastify(tiles, errors, stream, compress = false) {
      const app = Fastify();
      if (compress) await app.register(fastifyCompress);
      await app.register(forFastify.fastifyTiles, { tiles, stream });
      app.setErrorHandler((error, request, reply) => (errors.push(error.code), reply.send('')));
      await app.get('/', (request, reply) => reply.view('slow')).ready();
      return app.routing;
    },
    Koa(tiles, errors, stream, compress = false) {
      const app = new Koa().on('error', (error) => errors.push(error.code));
      if (compress) app.use(koaCompress());
      return app
        .use(forKoa.tilesRenderer(tiles, { stream }))
        .use((ctx) => ctx.render('slow'))
        .callback();
    },
    Hono(tiles, errors, stream) {
      const app = new Hono().use(forHono.tilesRenderer(tiles, { stream }));
      app.onError((error, c) => (errors.push(error.code), c.text('')));
      return listenerOf(app.get('/', (c) => c.render('slow')).fetch);
    },
  };

  for (const [framework, build] of Object.entries(REPORTING))
    for (const [protocol, open] of Object.entries({ 'HTTP/1': serve, 'HTTP/2': serve2 }))
      for (const stream of [false, true])
        it(`that the client leaves is no error in ${framework} over ${protocol}, with stream: ${stream}`, async () => {
          const [{ tiles, started }, errors] = [slowTiles(), []];
          const request = (await open(build(tiles, errors, stream))).start().on('error', () => {});
          if (stream) await once(request, 'response');
          const signal = await started.promise;
          request.destroy();
          await once(signal, 'abort');
          await turns();
          expect(errors).to.eql([]);
        });

  for (const framework of ['Fastify', 'Koa'])
    it(`that the client leaves is no error in ${framework}, while a compressor holds the first chunk`, async () => {
      const [{ tiles, started }, errors] = [slowTiles(), []];
      const request = (await serve(REPORTING[framework](tiles, errors, true, true)))
        .start('/', GZIP)
        .on('error', () => {});
      const signal = await started.promise;
      request.destroy();
      await once(signal, 'abort');
      await turns();
      expect(errors).to.eql([]);
    });

  for (const compress of [false, true])
    it(`that a late error breaks is reported once in Koa, with compress: ${compress}`, async () => {
      const [{ tiles, data, started }, errors] = [slowTiles(), []];
      const outcome = (await serve(REPORTING.Koa(tiles, errors, true, compress)))('/', GZIP).catch(() => {});
      await started.promise.then(() => turns());
      data.fail(new Error('down'));
      await outcome.then(() => turns());
      expect(errors).to.eql(['PREPARER_FAILED']);
    });

  it('carries a decorated page over HTTP/2', async () => {
    const tiles = container({ '/l.html': '[<tiles:insertAttribute name="body"/>]' }, { base: { template: '/l.html' } });
    const app = new Koa().use(forKoa.tilesRenderer(tiles)).use(forKoa.decorate({ definition: 'base' }));
    app.use((ctx) => {
      if (ctx.path === '/') return void (ctx.body = '<p>x');
      ctx.respond = false;
      ctx.res.writeHead(200, { 'content-type': ctx.query.type, etag: '"a"' }).write('<p>');
      ctx.res.end('x');
    });
    const { get } = await serve2(app.callback());
    expect((await get()).text).to.equal('[<p>x]');
    expect((await get({ ':path': '/raw?type=text/html', 'if-none-match': '"a"' })).text).to.equal('[<p>x]');
    expect(await get({ ':path': '/raw?type=text/css', 'if-none-match': '"a"' })).to.eql({ status: 304, text: '' });
  });
});
