import { attributeFrom } from '../compose/arguments.js';
import { recordingReads } from '../features/cache/recording.js';
import { AttributeValue } from '../model/attribute-value.js';
import type { Attribute, Captures } from '../model/definition.js';
import { unwrap } from '../model/markup.js';
import type { ScopeName } from '../model/scopes.js';
import { withPlainItems } from '../values/literals.js';
import type { TileAttributes, TileContext } from './api.js';
import { evaluate } from './attributes.js';
import type { Params, RequestInfo } from './options.js';
import { paramsOf } from './request.js';
import { scopeView } from './scopes.js';
import { NOTHING, type Frame, type RenderState } from './state.js';
import { abandon, isAwaitable, settle, type Task } from './task.js';

/** What a preparer, a tag or an evaluator is given. Each part is made when first asked for, since most use one or two. */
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
  static *resultOf<T>(context: TileApi, result: T | PromiseLike<T>): Task<T> {
    try {
      if (isAwaitable(result)) context.#render.countCostlyTile(context.#frame);
      return yield* settle(result);
    } catch (error) {
      if (isAwaitable(result)) abandon(result);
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
    const scope = this.#frame.attributes;
    const valueOf = (attribute?: Attribute): unknown =>
      attribute && plainAttribute(evaluate(this.#render, this.#frame, attribute));
    return {
      has: (name) => scope.get(name) !== undefined,
      get: (name) => valueOf(scope.get(name)),
      put(name, value, { cascade = false, type, role } = {}) {
        scope.put(name, attributeFrom({ value, type, role }), cascade);
      },
      names: () => scope.names(),
    };
  }

  get captures(): Captures {
    return this.#frame.captures ?? NOTHING;
  }

  get params(): Params {
    return recordingReads(paramsOf(this.#render, this.#frame), this.#frame.recording, 'param');
  }

  get session(): Record<string, unknown> {
    return this.#view('session');
  }

  get request(): RequestInfo | undefined {
    const { request } = this.#render.options;
    const { recording } = this.#frame;
    if (!recording) return request;
    if (!request) {
      recording.read('http');
      return undefined;
    }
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
      headers: recordingReads(headers ?? {}, recording, 'header'),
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

  get nonce(): string | undefined {
    return this.#render.nonceIn(this.#frame.recording);
  }

  /** A call that has timed out runs on, but no longer changes the page. */
  #view(scope: ScopeName): Record<string, unknown> {
    return scopeView(this.#render, this.#frame, scope, plainVariable, () => this.#controller?.signal.aborted ?? false);
  }
}

/** An attribute's value without the wrappers that templates need. */
function plainAttribute(value: unknown): unknown {
  if (value instanceof AttributeValue) return plainAttribute(value.value);
  return Array.isArray(value) && value.some((item) => item instanceof AttributeValue)
    ? value.map(plainAttribute)
    : plainVariable(value);
}

function plainVariable(value: unknown): unknown {
  return unwrap(withPlainItems(value));
}
