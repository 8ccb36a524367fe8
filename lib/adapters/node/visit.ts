import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import type { Visit } from '../http/pages.js';
import { departureOf } from './departure.js';

/** What a framework makes of the request and of the proxies that it trusts. */
interface Origin {
  readonly protocol: string;
  readonly hostname: string | undefined;
}

interface Known {
  readonly user?: unknown;
  readonly session?: object | undefined;
}

export function visitOf<Native extends Origin>(
  native: Native,
  request: IncomingMessage,
  response: ServerResponse,
  url: string,
  { user, session }: Known,
  mountPath: string | undefined,
): Visit<Native> {
  const headers = withHost(request.headers);
  return {
    native,
    request: new RequestInfo(request, headers, url, native),
    url,
    header: (name) => headers[name] as string | undefined,
    user,
    session,
    mountPath,
    signal: departureOf(response),
  };
}

/** HTTP/2 sends `:authority` in place of `Host`. */
function withHost(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return headers.host === undefined && ':authority' in headers
    ? { ...headers, host: String(headers[':authority']) }
    : headers;
}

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

  /** Few pages ask, and frameworks take time to work out the origin. */
  get url(): string {
    const { protocol, hostname } = this.#origin;
    const stated = [this.headers['x-forwarded-host'], this.headers.host].map((host) =>
      `${host}`.split(',', 1)[0]!.trim(),
    );
    // Only the header that the framework took the name from may give the port.
    const host = stated.findLast((each) => each.replace(/:\d+$/, '') === hostname) ?? hostname ?? '';
    return this.#path.startsWith('/') && /^[\w.:[\]-]+$/.test(host) ? `${protocol}://${host}${this.#path}` : this.#path;
  }
}
