import { AttributeValue } from '../model/attribute-value.js';
import { unwrap } from '../model/markup.js';
import type { Attribute, Captures } from '../model/definition.js';
import { attributeFrom, evaluate } from './attributes.js';
import { observed } from '../features/cache/recording.js';
import { withPlainItems } from '../../languages/freemarker/runtime/plain.js';
import { NOTHING, type Params, type RenderState, type RenderContext, type RequestInfo } from './state.js';
import { paramsOf } from './request.js';
import { scopeView, type ScopeName } from './scopes.js';
import type { Frame } from './frame.js';
import { abandon, isPromise, settle, type Steps } from './steps.js';

export interface PutOptions {
  readonly cascade?: boolean | undefined;
  /** The renderer. Without one, the value is text. */
  readonly type?: string | undefined;
  readonly role?: string | undefined;
}

/** The attributes of a tile. */
export interface TileAttributes {
  has(name: string): boolean;
  /** Its value: a string, an array for a list, or whatever was put. */
  get(name: string): unknown;
  put(name: string, value: unknown, options?: PutOptions): void;
  names(): string[];
}

/** What application code is given when a page calls it. */
export interface TileContext extends RenderContext {
  /** This render's view of the model. What is assigned here, the rest of the page sees. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- its shape is the application's
  readonly model: Record<string, any>;
  readonly attributes: TileAttributes;
  /** What the nearest pattern captured from its name. */
  readonly captures: Captures;
  readonly params: Params;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- its shape is the application's
  readonly session: Record<string, any>;
  readonly request: RequestInfo | undefined;
  /** Aborts when the result is no longer wanted: the client left, the time is up, or the page failed. */
  readonly signal: AbortSignal;
}

/** Everything in it is made when first asked for, since most callers use one or two things. */
export class TileApi implements TileContext {
  readonly #render: RenderState;
  readonly #frame: Frame;
  #model: Record<string, unknown> | undefined;
  #controller: AbortController | undefined;

  constructor(render: RenderState, frame: Frame) {
    this.#render = render;
    this.#frame = frame;
  }

  /** Waits for what a call with `context` returned, and aborts the call if the wait is cut short. */
  static *outcome<T>(context: TileApi, result: T | PromiseLike<T>): Steps<T> {
    try {
      if (isPromise(result)) context.#render.countCostlyTile(context.#frame);
      return yield* settle(result);
    } catch (error) {
      if (isPromise(result)) abandon(result);
      TileApi.abort(context, error);
      throw error;
    }
  }

  static abort(context: TileApi, reason?: unknown): void {
    (context.#controller ??= new AbortController()).abort(reason);
  }

  get model(): Record<string, unknown> {
    return (this.#model ??= this.#view('request'));
  }

  get attributes(): TileAttributes {
    const { attributes: tile } = this.#frame;
    const valueOf = (attribute?: Attribute): unknown =>
      attribute && plain(evaluate(this.#render, this.#frame, attribute));
    return {
      has: (name) => tile.get(name) !== undefined,
      get: (name) => valueOf(tile.get(name)),
      put: (name, value, { cascade = false, type, role } = {}) =>
        void tile.put(name, attributeFrom({ value, type, role }), cascade),
      names: () => tile.names(),
    };
  }

  get captures(): Captures {
    return this.#frame.captures ?? NOTHING;
  }

  get params(): Params {
    return observed(paramsOf(this.#render, this.#frame), this.#frame.recording, 'param');
  }

  get session(): Record<string, unknown> {
    return this.#view('session');
  }

  get request(): RequestInfo | undefined {
    const { request } = this.#render.options;
    const { recording } = this.#frame;
    if (!recording) return request;
    if (!request) return void recording.read('http');
    const { method, url, headers } = request;
    return {
      get method() {
        recording.read('http', 'method');
        return method;
      },
      get url() {
        recording.read('http', 'url');
        return url;
      },
      headers: observed(headers ?? {}, recording, 'header'),
    };
  }

  get signal(): AbortSignal {
    return (this.#controller ??= new AbortController()).signal;
  }

  get locale(): string {
    return this.#render.locale;
  }

  get roles(): readonly string[] {
    return this.#render.roles;
  }

  get user(): unknown {
    this.#frame.recording?.read('user');
    return this.#render.options.user;
  }

  get contextPath(): string {
    return this.#render.contextPath;
  }

  get timeZone(): string {
    return this.#render.timeZone;
  }

  /** A call that has timed out runs on, but no longer changes the page. */
  #view(scope: ScopeName): Record<string, unknown> {
    return scopeView(this.#render, this.#frame, scope, plainVariable, () => this.#controller?.signal.aborted ?? false);
  }
}

/** An attribute's value without the wrappers that templates need. */
function plain(value: unknown): unknown {
  if (value instanceof AttributeValue) return plain(value.value);
  return Array.isArray(value) && value.some((item) => item instanceof AttributeValue)
    ? value.map(plain)
    : plainVariable(value);
}

function plainVariable(value: unknown): unknown {
  return unwrap(withPlainItems(value));
}
