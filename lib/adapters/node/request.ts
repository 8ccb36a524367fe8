import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import type { PageRequest } from '../http/page.js';
import { disconnectSignalOf } from './disconnect-signal.js';

/** What a framework makes of the request and of the proxies that it trusts. */
interface Origin {
  readonly protocol: string;
  readonly hostname: string | undefined;
}

interface FrameworkDetails {
  readonly user?: unknown;
  readonly session?: object | undefined;
}

export function fromNodeRequest<Native extends Origin>(
  native: Native,
  nativeResponse: unknown,
  request: IncomingMessage,
  response: ServerResponse,
  url: string,
  { user, session }: FrameworkDetails,
  mountPath: string | undefined,
): PageRequest<Native> {
  const headers = withHost(request.headers);
  return {
    native,
    nativeResponse,
    request: new RequestInfo(request, headers, url, native),
    url,
    header: (name) => headers[name] as string | undefined,
    user,
    session,
    mountPath,
    signal: disconnectSignalOf(response),
  };
}

/** HTTP/2 sends `:authority` in place of `Host`. */
function withHost(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return headers.host === undefined && ':authority' in headers
    ? { ...headers, host: String(headers[':authority']) }
    : headers;
}

function firstInList(header: string | string[] | undefined): string {
  return String(header).replace(/,.*/s, '').trim();
}

/** What templates and preparers see of the request. */
class RequestInfo {
  readonly #message: IncomingMessage;
  readonly #path: string;
  readonly #origin: Origin;

  constructor(
    message: IncomingMessage,
    readonly headers: IncomingHttpHeaders,
    path: string,
    origin: Origin,
  ) {
    this.#message = message;
    this.#path = path;
    this.#origin = origin;
  }

  get method(): string | undefined {
    return this.#message.method;
  }

  /** It is a getter because few pages ask, and frameworks take time to work out the origin. */
  get url(): string {
    const { protocol, hostname } = this.#origin;
    const stated = [this.headers['x-forwarded-host'], this.headers.host].map(firstInList);
    // Only the header that the framework took the name from may give the port.
    const host = stated.findLast((each) => each.replace(/:\d+$/, '') === hostname) ?? hostname ?? '';
    const isValidHost = /^[\w.:[\]-]+$/.test(host);
    return this.#path.startsWith('/') && isValidHost ? `${protocol}://${host}${this.#path}` : this.#path;
  }
}
