import type { RenderOptions } from '../../index.js';
import type { Visit } from './pages.js';

/** What a framework knows besides the `Request`. */
type Known = Partial<Pick<Visit<unknown>, 'user' | 'session' | 'mountPath' | 'signal' | 'waitUntil' | 'onLateError'>>;

export function visitOf<Native>(native: Native, request: Request, known: Known = {}): Visit<Native> {
  const { method, url, headers } = request;
  const { user, session, mountPath, waitUntil, signal = request.signal, onLateError = outlastLookahead } = known;
  const info: RenderOptions['request'] = {
    method,
    url,
    get headers() {
      return Object.fromEntries(headers);
    },
  };
  return {
    native,
    request: info,
    url: url.split('#', 1)[0]!,
    header: (name) => headers.get(name) ?? undefined,
    user,
    session,
    mountPath,
    signal,
    waitUntil,
    onLateError,
  };
}

/**
 * @hono/node-server reads ahead for one turn of the timers, to see if a stream is short. It takes an error in that time
 * for the end, and would send half a page as a whole one.
 */
async function outlastLookahead(): Promise<void> {
  for (let turn = 0; turn < 2; turn++) await new Promise((resolve) => setTimeout(resolve));
}
