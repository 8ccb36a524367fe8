// The objects of the servlet API that pages reach through `pageContext`.

import {
  mixed,
  QueryString,
  recordingReads,
  sessionIdOf,
  toText,
  urlOf,
  type Markup,
  type RenderState,
} from '../../engine/plugin.js';
import { getMember } from '../methods/members.js';

/** Finds an implicit object by its name. */
type FindImplicit = (name: string) => unknown;

/** A session or a servlet context. */
interface AttributeHolder {
  getAttribute(name: unknown): unknown;
}

function withAttributes(scope: unknown, properties: object): AttributeHolder {
  return Object.assign(properties, { getAttribute: (name: unknown) => getMember(scope, name) });
}

/** The part of JSP's `pageContext` that pages read. */
export class PageContext {
  readonly request: Request;

  constructor(render: RenderState, implicit: FindImplicit) {
    this.request = new Request(render, implicit);
  }

  get response(): object {
    return { locale: this.request.locale, characterEncoding: 'UTF-8' };
  }

  get session(): AttributeHolder {
    return this.request.session;
  }

  get servletContext(): AttributeHolder {
    return this.request.servletContext;
  }
}

const COUNTRY = /^([A-Z]{2}|\d{3})$/;

/** Prints as Java's does, `fr_CA`. */
export class Locale {
  readonly language: string;
  readonly country: string;
  readonly #tag: string;

  constructor(tag: string) {
    const [language = '', ...rest] = tag.split('-');
    this.#tag = tag;
    this.language = language;
    this.country = rest.find((part) => COUNTRY.test(part)) ?? '';
  }

  toLanguageTag(): string {
    return this.#tag || 'und';
  }

  toString(): string {
    return this.#tag.replaceAll('-', '_');
  }
}

/** The part of `HttpServletRequest` that pages read. */
class Request {
  readonly #render: RenderState;
  readonly #implicit: FindImplicit;

  constructor(render: RenderState, implicit: FindImplicit) {
    this.#render = render;
    this.#implicit = implicit;
  }

  get contextPath(): string {
    return this.#render.contextPath;
  }

  get locale(): Locale {
    return new Locale(this.#render.locale);
  }

  get method(): string | undefined {
    this.#render.recording?.read('http', 'method');
    return this.#render.options.request?.method;
  }

  get requestURI(): string | undefined {
    return this.#url?.pathname;
  }

  get requestURL(): string | undefined {
    return this.#url && this.#url.origin + this.#url.pathname;
  }

  get servletPath(): string | undefined {
    const path = this.requestURI;
    return path?.startsWith(this.contextPath) ? path.slice(this.contextPath.length) : path;
  }

  get queryString(): Markup | undefined {
    const query = this.#url?.search.slice(1);
    return query ? mixed(new QueryString(query, query)) : undefined;
  }

  get scheme(): string | undefined {
    return this.#url?.protocol.slice(0, -1);
  }

  get secure(): boolean {
    return this.scheme === 'https';
  }

  get serverName(): string | undefined {
    return this.#url?.hostname;
  }

  get serverPort(): number | undefined {
    const port = this.#url?.port;
    if (port === undefined) return undefined;
    if (port !== '') return Number(port);
    return this.secure ? 443 : 80;
  }

  get userPrincipal(): unknown {
    const { user } = this.#render;
    return typeof user === 'string' ? { name: user } : user;
  }

  get remoteUser(): unknown {
    return getMember(this.userPrincipal, 'name') ?? getMember(this.userPrincipal, 'username');
  }

  get parameterMap(): unknown {
    return this.#implicit('paramValues');
  }

  get cookies(): unknown[] {
    return Object.values(this.#implicit('cookie') as object);
  }

  get session(): AttributeHolder {
    // The id is read only on demand, since a cached tile that reads it is not shared between sessions.
    const readId = (): unknown => this.requestedSessionId;
    return withAttributes(this.#implicit('sessionScope'), {
      servletContext: this.servletContext,
      get id() {
        return readId();
      },
    });
  }

  get requestedSessionId(): unknown {
    this.#render.recording?.read('sessionId');
    return sessionIdOf(this.#render);
  }

  get servletContext(): AttributeHolder {
    return withAttributes(this.#implicit('applicationScope'), { contextPath: this.contextPath });
  }

  isUserInRole(role: unknown): boolean {
    return this.#render.roles.includes(toText(role));
  }

  getParameter(name: unknown): unknown {
    return getMember(this.#implicit('param'), name);
  }

  getParameterValues(name: unknown): unknown {
    return getMember(this.parameterMap, name);
  }

  getHeader(name: unknown): unknown {
    return getMember(this.#implicit('header'), name);
  }

  getAttribute(name: unknown): unknown {
    return getMember(this.#implicit('requestScope'), name);
  }

  get #url(): URL | undefined {
    const { recording } = this.#render;
    const url = urlOf(this.#render);
    // Record the read even if there is no URL, since the next render may have one.
    if (!url) recording?.read('url', 'href');
    return url && recordingReads(url, recording, 'url');
  }
}
