import type { Container, RenderOptions } from '../../index.js';
import { checkOptions, hasCode, invalidOption, TileworkError } from './errors.js';
import { LocaleChooser } from './locale.js';
import { contextPathOf } from './mount.js';
import { HTTP_OPTIONS, PAGE_OPTIONS, type HttpOptions, type PageOptions } from './options.js';
import { rolesOf } from './roles.js';
import { openStream, type OpenedStream } from './streams.js';
import { inFrame, TARGET_HEADERS, targetOf, type HeaderOf } from './targets.js';
import { inUtf8, localeFrom, paramsOf } from './values.js';

/** A request, whichever framework it came through. */
export interface Visit<Request> {
  /** What the functions in the options are given. */
  readonly native: Request;
  readonly request: NonNullable<RenderOptions['request']>;
  /** Any form of the URL that ends in its query. */
  readonly url: string;
  readonly header: HeaderOf;
  readonly user?: unknown;
  readonly session?: object | undefined;
  readonly mountPath?: string | undefined;
  readonly signal: AbortSignal;
  readonly waitUntil?: RenderOptions['waitUntil'];
  /** Awaited before an error reaches the reader of a streamed page. */
  readonly onLateError?: (() => unknown) | undefined;
}

/** How one request is to be answered. */
export interface Plan {
  readonly options: { -readonly [Name in keyof RenderOptions]: RenderOptions[Name] };
  readonly stream: boolean;
  /** The attribute that a header asks for. */
  readonly target: string | undefined;
  readonly turbo: boolean;
  readonly onLateError: (() => unknown) | undefined;
  readonly vary: string;
}

export interface Page {
  readonly body: string | ReadableStream<Uint8Array>;
  /** The text of the body, or the start of it. */
  readonly opening: string;
  readonly type: string;
  readonly vary: string;
  /** The attributes that the body is made of, unless it is the whole page. */
  readonly fragments?: readonly string[] | undefined;
  /** Where the page redirects to. Its body is then empty. */
  readonly redirect?: { readonly status: 302 | 303; readonly location: string } | undefined;
}

const NO_OPTIONS: PageOptions = {};

/** All that the adapters share: from a request to render options, and from those to a response's parts. */
export class Pages<Request> {
  readonly #locales: LocaleChooser;
  #hasReportedRoles = false;

  constructor(
    readonly tiles: Container,
    private readonly options: HttpOptions<Request> = {},
  ) {
    if (typeof tiles?.renderTemplate !== 'function')
      throw invalidOption('This is not a container', 'Make one with createContainer().');
    checkOptions(options, HTTP_OPTIONS);
    this.#locales = new LocaleChooser(options.locales);
  }

  /** Runs `work` once the container has loaded: at once, but for the first requests to one with async sources. */
  whenReady<T>(work: () => Promise<T>): Promise<T> {
    try {
      void this.tiles.locales;
    } catch {
      return this.tiles.ready().then(work);
    }
    try {
      return work();
    } catch (error) {
      return Promise.reject(error);
    }
  }

  plan(visit: Visit<Request>, call: PageOptions = NO_OPTIONS): Plan {
    if (call !== NO_OPTIONS) checkOptions(call, PAGE_OPTIONS);
    const { options } = this;
    const { native, header } = visit;
    const chosen = call.locale || localeFrom(options.locale?.(native));
    const user = call.user ?? options.user?.(native) ?? visit.user;
    const targets = !call.fragments && (call.targets ?? options.targets);
    const target = targets ? targetOf(header) : undefined;
    const language = chosen == null ? 'Accept-Language' : '';
    return {
      options: {
        locale: chosen ?? this.#locales.choose(header('accept-language'), this.tiles.locales),
        user,
        roles: call.roles ?? options.roles?.(native) ?? rolesOf(user, this.#reportRoles),
        session: call.session ?? visit.session,
        params: paramsOf(visit.url),
        request: visit.request,
        contextPath: call.contextPath ?? this.#contextPath(visit),
        fragments: call.fragments,
        signal: visit.signal,
        redirect: undefined,
        waitUntil: call.waitUntil ?? options.waitUntil ?? visit.waitUntil,
      },
      stream: (call.stream ?? options.stream ?? false) && visit.request.method !== 'HEAD',
      target: targets === true || (targets && targets.includes(target!)) ? target : undefined,
      onLateError: visit.onLateError,
      turbo: target !== undefined && !!header('turbo-frame'),
      vary: targets ? (language ? `${language}, ${TARGET_HEADERS}` : TARGET_HEADERS) : language,
    };
  }

  respond(visit: Visit<Request>, name: string, model: object | undefined, call?: PageOptions): Promise<Page> {
    return this.whenReady(() => this.page(name, model, this.plan(visit, call)));
  }

  async page(name: string, model: object | undefined, plan: Plan): Promise<Page> {
    const { options, stream, target, turbo, vary } = plan;
    let location: string | undefined;
    let started = false;
    options.redirect = (url) => {
      if (started) throw lateRedirect(url);
      location = url;
    };
    let text: string | undefined;
    let fragments = options.fragments?.length ? options.fragments : undefined;
    if (target !== undefined) {
      try {
        text = await this.text(name, model, { ...options, fragments: [target] });
        if (turbo) text = inFrame(target, text);
        fragments = [target];
      } catch (error) {
        if (!hasCode(error, 'FRAGMENT_NOT_FOUND')) throw error;
      }
    }
    // That a fragment does not exist is known only at the end, too late for a stream to give an ordinary error.
    if (!stream || fragments) text ??= await this.text(name, model, options);
    const { body, opening } =
      text === undefined ? await this.#stream(name, model, plan) : { body: text, opening: text };
    started = true;
    if (location === undefined)
      return { body, opening, type: inUtf8(this.tiles.contentType(name, options)), vary, fragments };
    if (typeof body !== 'string') await body.cancel();
    const redirect = redirectOf(location, options.request?.method);
    return { body: '', opening: '', type: 'text/plain; charset=utf-8', vary, redirect };
  }

  text(name: string, model: object | undefined, options?: RenderOptions): Promise<string> {
    const { tiles } = this;
    return this.isTemplate(name, options)
      ? tiles.renderTemplate(name, model, options)
      : tiles.render(name, model, options);
  }

  isTemplate(name: string, options?: RenderOptions): boolean {
    return typeof name === 'string' && name.startsWith('/') && !this.tiles.has(name, options);
  }

  #stream(name: string, model: object | undefined, { options, onLateError }: Plan): Promise<OpenedStream> {
    const open = this.isTemplate(name, options) ? 'streamTemplate' : 'stream';
    return openStream(this.tiles[open](name, model, options), onLateError);
  }

  /** The adapter's option comes first, then the container's, and then the path of a mount. */
  #contextPath({ native, mountPath }: Visit<Request>): string | undefined {
    const { contextPath } = this.options;
    const given = typeof contextPath === 'function' ? contextPath(native) : contextPath;
    if (given != null) return given;
    return mountPath && !this.tiles.contextPath ? contextPathOf(mountPath) : undefined;
  }

  /** Every user of an app has roles of the same shape, so one report says all. */
  readonly #reportRoles = (error: TileworkError): void => {
    if (this.#hasReportedRoles) return;
    this.#hasReportedRoles = true;
    (this.tiles.report ?? console.error)(error);
  };
}

/** After a 302, browsers change only POST to GET: they would repeat a DELETE at the new URL. */
function redirectOf(url: string, method = 'GET'): Page['redirect'] {
  const status = ['GET', 'HEAD', 'POST'].includes(method) ? 302 : 303;
  return { status, location: url.replace(/[^!-~]+/g, encodeURI) };
}

function lateRedirect(url: string): TileworkError {
  return new TileworkError('RENDER_FAILED', `Cannot redirect to ${url}: the response has begun`, {
    hint: 'Render this page with stream: false.',
  });
}
