import { invalidOption, TileworkError } from '../../engine/model/errors.js';
import type { Container, RenderOptions } from '../../index.js';
import { errorPageFor } from './error-page.js';
import { checkOptions, hasCode, isTileworkError } from './errors.js';
import { withUtf8Charset } from './headers.js';
import { LocaleChooser, localeFrom } from './locale.js';
import { HTTP_OPTIONS, PAGE_OPTIONS, type HttpOptions, type PageOptions } from './options.js';
import { pageNameOf } from './page-files.js';
import type { Page, PageRequest } from './page.js';
import { rolesOf } from './roles.js';
import { openStream, type OpenedStream } from './streams.js';
import { inTurboFrame, TARGET_HEADERS, targetOf } from './targets.js';
import { contextPathOf, paramsOf } from './urls.js';

/** How one request is to be answered. */
export interface ResponsePlan {
  readonly options: { -readonly [Name in keyof RenderOptions]: RenderOptions[Name] };
  readonly stream: boolean;
  /** The attribute that a header of htmx or Turbo asks for. */
  readonly target: string | undefined;
  readonly isForTurboFrame: boolean;
  readonly onLateError: (() => unknown) | undefined;
  readonly vary: string;
}

const NO_OPTIONS: PageOptions = {};

/** Renders pages for any framework: it makes render options from a request, and a `Page` from those. */
export class PageRenderer<Request> {
  readonly #locales: LocaleChooser;
  #hasReportedRoles = false;

  constructor(
    readonly tiles: Container,
    private readonly options: HttpOptions<Request, never> = {},
  ) {
    if (typeof tiles?.renderTemplate !== 'function')
      throw invalidOption('This is not a container', 'Make one with createContainer().');
    checkOptions(options, HTTP_OPTIONS);
    this.#locales = new LocaleChooser(options.locales);
  }

  /** Runs `work` once the container has loaded: at once, unless async sources are still being read. */
  whenReady<T>(work: () => Promise<T>): Promise<T> {
    try {
      // This getter throws while the container is loading. It costs less than a promise for each request.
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

  plan(pageRequest: PageRequest<Request>, pageOptions: PageOptions = NO_OPTIONS): ResponsePlan {
    if (pageOptions !== NO_OPTIONS) checkOptions(pageOptions, PAGE_OPTIONS);
    const { options } = this;
    const { native, header } = pageRequest;
    const chosenLocale = pageOptions.locale || localeFrom(options.locale?.(native));
    const user = pageOptions.user ?? options.user?.(native) ?? pageRequest.user;
    const targets = !pageOptions.fragments && (pageOptions.targets ?? options.targets);
    const target = targets ? targetOf(header) : undefined;
    const isTargetAllowed = targets === true || (targets && target !== undefined && targets.includes(target));
    return {
      options: {
        locale: chosenLocale ?? this.#locales.choose(header('accept-language'), this.tiles.locales),
        user,
        roles: pageOptions.roles ?? options.roles?.(native) ?? rolesOf(user, this.#reportRoles),
        session: pageOptions.session ?? pageRequest.session,
        params: paramsOf(pageRequest.url),
        request: pageRequest.request,
        contextPath: pageOptions.contextPath ?? this.#contextPath(pageRequest),
        nonce: this.#nonce(pageRequest, pageOptions),
        fragments: pageOptions.fragments,
        signal: pageRequest.signal,
        redirect: undefined,
        waitUntil: pageOptions.waitUntil ?? options.waitUntil ?? pageRequest.waitUntil,
      },
      stream: (pageOptions.stream ?? options.stream ?? false) && pageRequest.request.method !== 'HEAD',
      target: isTargetAllowed ? target : undefined,
      onLateError: pageRequest.onLateError,
      isForTurboFrame: target !== undefined && Boolean(header('turbo-frame')),
      vary: varyOf(chosenLocale === undefined, Boolean(targets)),
    };
  }

  /** The page of a name, or else the error page. */
  respond(
    pageRequest: PageRequest<Request>,
    name: string,
    model: object | undefined,
    pageOptions?: PageOptions,
  ): Promise<Page> {
    const page = this.whenReady(() => this.page(name, model, this.plan(pageRequest, pageOptions)));
    return this.orErrorPage(page, pageRequest, pageOptions);
  }

  get hasErrorPage(): boolean {
    return this.options.errorPage === true;
  }

  orErrorPage<Result>(
    rendering: Promise<Result>,
    pageRequest: PageRequest<Request>,
    pageOptions?: PageOptions,
  ): Promise<Result | Page> {
    if (!this.hasErrorPage) return rendering;
    return rendering.catch((error: unknown) => {
      const page = this.errorPage(error, pageRequest, pageOptions);
      if (!page) throw error;
      return page;
    });
  }

  /** Reports an error and returns its page. Undefined if the error is left to the framework. */
  errorPage(error: unknown, pageRequest: PageRequest<Request>, pageOptions?: PageOptions): Page | undefined {
    if (!this.#reportFailure(error, pageRequest.signal)) return undefined;
    const nonce = this.#nonce(pageRequest, pageOptions);
    // The error may be that the nonce is no string.
    return errorPageFor(error, pageRequest.header, typeof nonce === 'string' ? nonce : undefined);
  }

  async page(given: string, model: object | undefined, plan: ResponsePlan): Promise<Page> {
    // Otherwise the page would be that of the last good save, with no sign of the mistake.
    if (this.hasErrorPage && this.tiles.refusedSave) throw this.tiles.refusedSave;
    const { options, stream, target, vary } = plan;
    const name = pageNameOf(this.tiles, given, options);
    let location: string | undefined;
    let hasBegun = false;
    options.redirect = (url) => {
      if (hasBegun) throw lateRedirect(url);
      location = url;
    };
    let fragments = options.fragments?.length ? options.fragments : undefined;
    let text: string | undefined;
    if (target !== undefined) {
      text = await this.#targetText(name, model, plan, target);
      if (text !== undefined) fragments = [target];
    }
    // Fragments are not streamed, since a missing one shows only at the end, too late for an ordinary error.
    if (!stream || fragments) text ??= await this.#text(name, model, options);
    const { body, openingText } =
      text === undefined ? await this.#stream(name, model, plan) : { body: text, openingText: text };
    hasBegun = true;
    if (location === undefined) {
      const type = withUtf8Charset(this.tiles.contentType(name, options));
      return { body, openingText, type, vary, fragments, hasNonce: Boolean(options.nonce) };
    }
    if (typeof body !== 'string') await body.cancel();
    const redirect = redirectOf(location, options.request?.method);
    return { body: '', openingText: '', type: 'text/plain; charset=utf-8', vary, ...redirect };
  }

  text(name: string, model: object | undefined, options?: RenderOptions): Promise<string> {
    return this.#text(pageNameOf(this.tiles, name, options), model, options);
  }

  #text(name: string, model: object | undefined, options?: RenderOptions): Promise<string> {
    const { tiles } = this;
    return this.#isTemplate(name, options)
      ? tiles.renderTemplate(name, model, options)
      : tiles.render(name, model, options);
  }

  /** Undefined if the page has no such attribute. Then the whole page is sent. */
  async #targetText(
    name: string,
    model: object | undefined,
    { options, isForTurboFrame }: ResponsePlan,
    target: string,
  ): Promise<string | undefined> {
    try {
      const text = await this.#text(name, model, { ...options, fragments: [target] });
      return isForTurboFrame ? inTurboFrame(target, text) : text;
    } catch (error) {
      if (hasCode(error, 'FRAGMENT_NOT_FOUND')) return undefined;
      throw error;
    }
  }

  #isTemplate(name: string, options?: RenderOptions): boolean {
    return typeof name === 'string' && name.startsWith('/') && !this.tiles.has(name, options);
  }

  #stream(name: string, model: object | undefined, { options, onLateError }: ResponsePlan): Promise<OpenedStream> {
    const open = this.#isTemplate(name, options) ? 'streamTemplate' : 'stream';
    return openStream(this.tiles[open](name, model, options), (error) => {
      this.#reportFailure(error, options.signal);
      return onLateError?.();
    });
  }

  #nonce({ native, nativeResponse }: PageRequest<Request>, pageOptions: PageOptions | undefined): string | undefined {
    // Each adapter declares the type of its own response.
    return pageOptions?.nonce ?? this.options.nonce?.(native, nativeResponse as never);
  }

  /** The adapter's option comes first, then the container's, and then the path of a mount. */
  #contextPath({ native, mountPath }: PageRequest<Request>): string | undefined {
    const { contextPath } = this.options;
    const given = typeof contextPath === 'function' ? contextPath(native) : contextPath;
    if (given != null) return given;
    return mountPath && !this.tiles.contextPath ? contextPathOf(mountPath) : undefined;
  }

  /** Every user of an app has roles of the same shape, so one report is enough. */
  readonly #reportRoles = (error: TileworkError): void => {
    if (this.#hasReportedRoles) return;
    this.#hasReportedRoles = true;
    this.#report(error);
  };

  /** With `errorPage`, hands a render's error to `onError`, unless it says that the client left. True if it did. */
  #reportFailure(error: unknown, signal: AbortSignal | undefined): error is TileworkError {
    if (!this.hasErrorPage || !isTileworkError(error)) return false;
    if (error.code === 'ABORTED' && signal?.aborted) return false;
    this.#report(error);
    return true;
  }

  #report(error: TileworkError): void {
    (this.tiles.report ?? console.error)(error);
  }
}

function varyOf(usesAcceptLanguage: boolean, usesTargets: boolean): string {
  if (!usesTargets) return usesAcceptLanguage ? 'Accept-Language' : '';
  return usesAcceptLanguage ? `Accept-Language, ${TARGET_HEADERS}` : TARGET_HEADERS;
}

/** After a 302, browsers change only POST to GET: they would repeat a DELETE at the new URL. */
function redirectOf(url: string, method = 'GET'): Pick<Page, 'status' | 'headers'> {
  const status = ['GET', 'HEAD', 'POST'].includes(method) ? 302 : 303;
  // A header can hold only visible ASCII.
  return { status, headers: { location: url.replace(/[^!-~]+/g, encodeURI) } };
}

function lateRedirect(url: string): TileworkError {
  return new TileworkError('RENDER_FAILED', `Cannot redirect to ${url}: the response has begun`, {
    hint: 'Render this page with stream: false.',
  });
}
