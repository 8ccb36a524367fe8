import type { Params } from './options.js';
import { NOTHING, type Frame, type RenderState } from './state.js';

// The parts of the HTTP request, read from the render options.

export function paramsOf(render: RenderState, frame: Frame): Params {
  return frame.params ?? render.options.params ?? NOTHING;
}

/** The frame's parameters, with `added` in front of those of the same name, as a servlet's include has them. */
export function withParams(render: RenderState, frame: Frame, added: Iterable<readonly [string, string]>): Params {
  const params = new Map<string, string[]>();
  const existing = Object.entries(paramsOf(render, frame));
  for (const [name, value] of [...added, ...existing]) {
    if (value !== undefined) params.set(name, (params.get(name) ?? []).concat(value));
  }
  return Object.fromEntries(params);
}

/** By lower-case name. */
export function headersOf(render: RenderState): Params {
  const headers = Object.entries(render.options.request?.headers ?? NOTHING);
  return Object.fromEntries(headers.map(([name, value]) => [name.toLowerCase(), value]));
}

export function cookiesOf(render: RenderState): Record<string, { name: string; value: string }> {
  const cookies = new Map<string, { name: string; value: string }>();
  for (const pair of [render.options.request?.headers?.cookie ?? []].flat().join(';').split(';')) {
    const equals = pair.indexOf('=');
    const name = pair.slice(0, equals).trim();
    if (equals > 0 && !cookies.has(name)) cookies.set(name, { name, value: pair.slice(equals + 1).trim() });
  }
  return Object.fromEntries(cookies);
}

export function urlOf(render: RenderState): URL | undefined {
  const url = render.options.request?.url;
  const whole = url?.startsWith('/') ? `http://localhost${url}` : url;
  return whole !== undefined && URL.canParse(whole) ? new URL(whole) : undefined;
}

/** Under the name that @fastify/session, koa-session or express-session gives it. */
export function sessionIdOf(render: RenderState): unknown {
  const session: { sessionId?: unknown; externalKey?: unknown; id?: unknown } | undefined = render.options.session;
  return session?.sessionId ?? session?.externalKey ?? session?.id;
}
