import type { RenderOptions } from '../../index.js';
import type { PageRequest } from './page.js';

/** What a framework knows besides the `Request`. */
type FrameworkDetails = Partial<
  Pick<PageRequest<unknown>, 'user' | 'session' | 'mountPath' | 'signal' | 'waitUntil' | 'onLateError'>
>;

/** For a `Request` of the Fetch API. */
export function fromWebRequest<Native>(
  native: Native,
  request: Request,
  details: FrameworkDetails = {},
): PageRequest<Native> {
  const { method, url, headers } = request;
  const { user, session, mountPath, waitUntil, signal = request.signal, onLateError = outlastLookahead } = details;
  const fragmentStart = url.indexOf('#');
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
    url: fragmentStart < 0 ? url : url.slice(0, fragmentStart),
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
