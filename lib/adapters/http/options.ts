import type { RenderOptions } from '../../index.js';

/** How a page is sent. */
interface Delivery extends Pick<RenderOptions, 'waitUntil'> {
  /** Sends what is ready while tiles wait. */
  readonly stream?: boolean | undefined;
  /** Lets the target of htmx or Turbo select an attribute: any, or one of these. */
  readonly targets?: boolean | readonly string[] | undefined;
}

/** For an app. Where a function returns undefined, the default applies. */
export interface HttpOptions<Request, Response = unknown> extends Delivery {
  /** The app's languages, besides those that have definitions of their own. A visitor with none gets the first. */
  readonly locales?: readonly string[] | undefined;
  readonly locale?: ((request: Request) => string | undefined) | undefined;
  readonly user?: ((request: Request) => unknown) | undefined;
  readonly roles?: ((request: Request) => readonly string[] | undefined) | undefined;
  readonly contextPath?: string | ((request: Request) => string | undefined) | undefined;
  /** The nonce in the response's Content-Security-Policy. Express and Fastify also give it their response. */
  readonly nonce?: ((request: Request, response: Response) => string | undefined) | undefined;
  /** Answers a failed render with a page that shows the template's source. It is for development only. */
  readonly errorPage?: boolean | undefined;
}

/** For one response. These win over the app's options. */
export interface PageOptions
  extends
    Delivery,
    Pick<RenderOptions, 'fragments' | 'locale' | 'user' | 'roles' | 'session' | 'contextPath' | 'nonce'> {}

// The types that each option may have, for `checkOptions`.
const DELIVERY = { stream: 'boolean', targets: 'boolean or array', waitUntil: 'function' };

export const HTTP_OPTIONS = {
  ...DELIVERY,
  locales: 'array',
  locale: 'function',
  user: 'function',
  roles: 'function',
  contextPath: 'string or function',
  nonce: 'function',
  errorPage: 'boolean',
};

export const PAGE_OPTIONS = {
  ...DELIVERY,
  fragments: 'array',
  locale: 'string',
  user: 'any',
  roles: 'array',
  session: 'object',
  contextPath: 'string',
  nonce: 'string',
};
