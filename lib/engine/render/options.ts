import type { DefinitionsInput } from '../definitions/read/input-types.js';

export type Params = Readonly<Record<string, string | readonly string[] | undefined>>;

/** The HTTP request, as far as expressions can see it. */
export interface RequestInfo {
  readonly method?: string | undefined;
  /** The path and the query, or a whole URL. */
  readonly url?: string | undefined;
  /** By lower-case name. Cookies are read from here. */
  readonly headers?: Params | undefined;
}

export interface RenderOptions {
  readonly locale?: string | undefined;
  readonly roles?: readonly string[] | undefined;
  /** Who is signed in. */
  readonly user?: unknown;
  readonly params?: Params | undefined;
  readonly session?: object | undefined;
  readonly request?: RequestInfo | undefined;
  readonly contextPath?: string | undefined;
  /** The nonce of the response's Content-Security-Policy, for the scripts and styles that an author wrote. */
  readonly nonce?: string | undefined;
  /** Renders only the attributes of these names. */
  readonly fragments?: readonly string[] | undefined;
  /** Definitions for this render alone. */
  readonly definitions?: DefinitionsInput | undefined;
  readonly signal?: AbortSignal | undefined;
  /** Lets a page use `c:redirect`. */
  readonly redirect?: ((url: string) => void) | undefined;
  /** Receives the promise of each write to the cache's store. Without it, the render waits for those writes. */
  readonly waitUntil?: ((work: Promise<unknown>) => void) | undefined;
}
