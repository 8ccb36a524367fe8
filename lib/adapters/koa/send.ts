import { Readable } from 'node:stream';
import type { ParameterizedContext } from 'koa';
import type { Page } from '../http/page.js';
import { abortResponse, isClosed, isDisconnectError } from '../node/connection.js';
import { setHeaders } from '../node/send.js';

/** The content type of the page that a context was last given. */
const PAGE_TYPE = Symbol('page type');

type Context = ParameterizedContext & { [PAGE_TYPE]?: string };

export function send(ctx: Context, page: Page): void {
  // Koa's status is 404 until one is set.
  const isError = ctx.status >= 400 && (ctx.response as { _explicitStatus?: boolean })._explicitStatus === true;
  setHeaders(ctx.res, page, { isError, hasBody: ctx.body != null, pageType: ctx[PAGE_TYPE] });
  ctx[PAGE_TYPE] = page.type;
  if (page.status) ctx.status = page.status;
  ctx.body = typeof page.body === 'string' ? page.body : streamOf(ctx, page.body);
}

/**
 * A body whose error is reported once, and aborts the response. Koa 2 would leave the response open. Koa 3 listens only
 * to the last stream, and a compressor that is piped to passes no error on.
 */
function streamOf(ctx: Context, body: ReadableStream<Uint8Array>): Readable {
  const { res, onerror } = ctx;
  const isCutShort = (error: NodeJS.ErrnoException | undefined): boolean =>
    error?.code === 'ERR_STREAM_PREMATURE_CLOSE' && (!ctx.writable || isClosed(res));
  let streamError: Error | undefined;
  // Koa's own listeners come later, with the same error or with that of a stream which was cut short.
  ctx.onerror = (error) => {
    if (error !== streamError && !isCutShort(error)) onerror.call(ctx, error);
  };
  return Readable.fromWeb(body).once('error', (error) => {
    streamError = error;
    const hasDisconnected = isDisconnectError(res, error) || isCutShort(error);
    abortResponse(res);
    if (!hasDisconnected) onerror.call(ctx, error);
  });
}
