import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { BodyBuffer } from './body-buffer.js';
import { abortResponse, isClosed } from './connection.js';
import { removeStaleHeaders } from './decorate.js';
import { trackRendering } from './rendered.js';
import { removeHeaders } from './send.js';

interface Interceptor {
  /** Asked once, when the headers are final. Undefined lets the response pass. */
  chooseLayout(): string | undefined;
  /** For a response that passes: whether the client has it already. The handler could not see the conditions. */
  isFresh(): boolean;
  rewrite(layout: string, bytes: Buffer): Promise<Buffer>;
  /** An error page can be sent, unless `headersSent` says otherwise. */
  onError(error: unknown): void;
}

type Method = (...args: unknown[]) => unknown;

/** Why a response is held back: to be put in a layout, or to be replaced by an error page. */
type Outcome = { readonly layout: string } | { readonly error: unknown };

/** Holds back a response, by whichever of Node's methods it is written, to send another body in its place. */
export function intercept(response: ServerResponse, { chooseLayout, isFresh, rewrite, onError }: Interceptor): void {
  const methods = response as unknown as Record<'writeHead' | 'flushHeaders' | 'write' | 'end', Method>;
  const { writeHead, flushHeaders, write, end } = methods;
  trackRendering(response);
  const buffer = new BodyBuffer();
  /** While it is `rewriting`, whatever the handler still writes is dropped. */
  let state: 'undecided' | 'passing' | 'holding' | 'rewriting' = 'undecided';
  let outcome: Outcome | undefined;
  let dropsBody = false;

  function isHeldBack(): boolean {
    if (state === 'undecided') decide();
    return state !== 'passing';
  }

  function decide(): void {
    state = 'passing';
    if (response.headersSent) return;
    try {
      const layout = chooseLayout();
      if (layout !== undefined) outcome = { layout };
    } catch (error) {
      // It is not thrown, because the writer may be a pipe, and then nothing could catch it.
      outcome = { error };
    }
    if (outcome) {
      state = 'holding';
      // An error handler must not add its page to half of another.
      Object.defineProperty(response, 'headersSent', { value: true, configurable: true });
    } else if (response.statusCode !== 304 && isFresh()) {
      dropsBody = true;
      setNotModified(response);
    }
  }

  function collect([chunk, encoding]: unknown[]): void {
    if (state !== 'holding' || chunk == null || typeof chunk === 'function') return;
    try {
      buffer.add(chunk as string, typeof encoding === 'string' ? (encoding as BufferEncoding) : undefined);
    } catch (error) {
      outcome = { error };
    }
  }

  async function finish(decided: Outcome, hasHandlerEnded: boolean): Promise<void> {
    state = 'rewriting';
    try {
      if ('error' in decided) throw decided.error;
      sendRewritten(await rewrite(decided.layout, buffer.bytes));
    } catch (error) {
      if (!isClosed(response)) handleError(error, hasHandlerEnded);
    }
  }

  function sendRewritten(body: Buffer): void {
    release();
    if (response.statusCode === 304) {
      end.call(response);
    } else {
      response.setHeader('Content-Length', body.length);
      end.call(response, body);
    }
  }

  function handleError(error: unknown, hasHandlerEnded: boolean): void {
    if (!hasHandlerEnded) {
      // The handler is still writing, and would write into an error page.
      onError(error);
      abortResponse(response);
      return;
    }
    release();
    // Later middleware believes that the response has ended, and would swallow the error page.
    Object.assign(methods, { write, end });
    removeStaleHeaders(response);
    response.removeHeader('Content-Type');
    onError(error);
  }

  function release(): void {
    state = 'passing';
    Reflect.deleteProperty(response, 'headersSent');
  }

  methods.writeHead = (...args) => {
    if (state === 'passing') return writeHead.apply(response, args);
    if (state === 'undecided') applyHead(response, args);
    return isHeldBack() ? response : writeHead.call(response, response.statusCode);
  };
  methods.flushHeaders = () => isHeldBack() || flushHeaders.call(response);
  methods.write = (...args) => {
    if (!isHeldBack() && !dropsBody) return write.apply(response, args);
    collect(args);
    if (state === 'holding' && outcome && 'error' in outcome) void finish(outcome, false);
    const callback = args.at(-1);
    if (isFunction(callback)) process.nextTick(callback);
    return true;
  };
  methods.end = (...args) => {
    if (!isHeldBack()) return end.apply(response, dropsBody ? args.filter(isFunction) : args);
    collect(args);
    const callback = args.at(-1);
    if (isFunction(callback)) response.once('finish', callback);
    if (state === 'holding' && outcome) void finish(outcome, true);
    return response;
  };
}

function isFunction(value: unknown): value is Method {
  return typeof value === 'function';
}

export function setNotModified(response: ServerResponse): void {
  response.statusCode = 304;
  removeHeaders(response, ['content-type', 'content-length', 'content-encoding', 'content-range', 'transfer-encoding']);
}

/** Sets the status and the headers that `writeHead` was given, without sending them. */
function applyHead(response: ServerResponse, [status, ...rest]: unknown[]): void {
  response.statusCode = status as number;
  if (typeof rest[0] === 'string') response.statusMessage = rest[0];
  const headers = (rest.find((each) => typeof each === 'object' && each) ?? {}) as OutgoingHttpHeaders | string[];
  const pairs = (Array.isArray(headers) ? pairsOf(headers) : Object.entries(headers)) as [string, string][];
  for (const [name] of pairs) if (response.hasHeader(name)) response.removeHeader(name);
  for (const [name, value] of pairs) response.appendHeader(name, value);
}

/** `writeHead` takes a list of pairs, or one of names and values in turn. */
function pairsOf(list: unknown[]): unknown[] {
  if (Array.isArray(list[0])) return list;
  return list.flatMap((name, index) => (index % 2 === 0 ? [[name, list[index + 1]]] : []));
}
