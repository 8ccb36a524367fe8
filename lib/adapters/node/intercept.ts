import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { breakResponse, isClosed } from './connection.js';
import { Collected, removeStaleHeaders } from './decorate.js';
import { removeHeaders, RENDERED } from './send.js';

export interface Interceptor {
  /** Asked once, when the headers are final. Undefined lets the response pass. */
  choose(): string | undefined;
  /** For a response that passes: whether the client has it already, which the handler was not allowed to see. */
  isFresh(): boolean;
  rewrite(choice: string, bytes: Buffer): Promise<Buffer>;
  /** An error page can be sent, unless `headersSent` says otherwise. */
  fail(error: unknown): void;
}

type Method = (...args: unknown[]) => unknown;

/** Holds back a response, by whichever of Node's methods it is written, to send another body in its place. */
export function intercept(response: ServerResponse, { choose, isFresh, rewrite, fail }: Interceptor): void {
  const methods = response as unknown as Record<'writeHead' | 'flushHeaders' | 'write' | 'end', Method>;
  const { writeHead, flushHeaders, write, end } = methods;
  if (!RENDERED.has(response)) RENDERED.set(response, false);
  const collected = new Collected();
  let state: 'open' | 'passing' | 'holding' | 'ended' = 'open';
  let choice: string | undefined;
  let dropsBody = false;
  let fault: { error: unknown } | undefined;

  function holds(): boolean {
    if (state !== 'open') return state !== 'passing';
    state = 'passing';
    if (response.headersSent) return false;
    try {
      choice = choose();
    } catch (error) {
      // The writer may be a pipe, from which nothing could catch it.
      fault = { error };
    }
    if (choice === undefined && !fault) {
      dropsBody = response.statusCode !== 304 && isFresh();
      if (dropsBody) setNotModified(response);
      return false;
    }
    state = 'holding';
    // An error handler must not add its page to half of another.
    Object.defineProperty(response, 'headersSent', { value: true, configurable: true });
    return true;
  }

  function collect([chunk, encoding]: unknown[]): void {
    if (state !== 'holding' || chunk == null || typeof chunk === 'function') return;
    try {
      collected.add(chunk as string, typeof encoding === 'string' ? (encoding as BufferEncoding) : undefined);
    } catch (error) {
      fault = { error };
    }
  }

  async function finish(hasEnded: boolean): Promise<void> {
    state = 'ended';
    try {
      if (fault) throw fault.error;
      const body = await rewrite(choice!, collected.bytes);
      release();
      if (response.statusCode === 304) return void end.call(response);
      response.setHeader('Content-Length', body.length);
      end.call(response, body);
    } catch (error) {
      if (isClosed(response)) return;
      if (!hasEnded) {
        // The handler is still writing, and would write into an error page.
        fail(error);
        return breakResponse(response);
      }
      release();
      // Later middleware believes that the response has ended, and would swallow the error page.
      Object.assign(methods, { write, end });
      removeStaleHeaders(response);
      response.removeHeader('Content-Type');
      fail(error);
    }
  }

  function release(): void {
    state = 'passing';
    Reflect.deleteProperty(response, 'headersSent');
  }

  methods.writeHead = (...args) => {
    if (state === 'passing') return writeHead.apply(response, args);
    if (state === 'open') applyHead(response, args);
    return holds() ? response : writeHead.call(response, response.statusCode);
  };
  methods.flushHeaders = () => holds() || flushHeaders.call(response);
  methods.write = (...args) => {
    if (!holds() && !dropsBody) return write.apply(response, args);
    collect(args);
    if (fault && state === 'holding') void finish(false);
    if (typeof args.at(-1) === 'function') process.nextTick(args.at(-1) as Method);
    return true;
  };
  methods.end = (...args) => {
    if (!holds()) return end.apply(response, dropsBody ? args.filter((each) => typeof each === 'function') : args);
    collect(args);
    if (typeof args.at(-1) === 'function') response.once('finish', args.at(-1) as Method);
    if (state === 'holding') void finish(true);
    return response;
  };
}

export function setNotModified(response: ServerResponse): void {
  response.statusCode = 304;
  removeHeaders(response, ['content-type', 'content-length', 'content-encoding', 'content-range', 'transfer-encoding']);
}

function applyHead(response: ServerResponse, [status, ...rest]: unknown[]): void {
  response.statusCode = status as number;
  if (typeof rest[0] === 'string') response.statusMessage = rest[0];
  const headers = (rest.find((each) => typeof each === 'object' && each) ?? {}) as OutgoingHttpHeaders | string[];
  const pairs = (Array.isArray(headers) ? pairsOf(headers) : Object.entries(headers)) as [string, string][];
  for (const [name] of pairs) if (response.hasHeader(name)) response.removeHeader(name);
  for (const [name, value] of pairs) response.appendHeader(name, value);
}

function pairsOf(list: unknown[]): unknown[] {
  return Array.isArray(list[0]) ? list : list.flatMap((name, index) => (index % 2 ? [] : [[name, list[index + 1]]]));
}
