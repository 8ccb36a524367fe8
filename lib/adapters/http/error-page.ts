// The response of the option `errorPage`.

import type { TileworkError } from '../../engine/model/errors.js';
import { errorView } from './error-view.js';
import { HTML_TYPE } from './headers.js';
import type { Page } from './page.js';
import type { HeaderOf } from './targets.js';

const HEADERS = { 'content-type': HTML_TYPE, 'cache-control': 'no-store' };

/** htmx would put the page in the request's target, which may be tiny, or select nothing of it. */
const HEADERS_FOR_HTMX = { ...HEADERS, 'hx-retarget': 'body', 'hx-reswap': 'innerHTML', 'hx-reselect': 'main' };

export function errorPageFor(error: TileworkError, header: HeaderOf, nonce: string | undefined): Page {
  const body = errorView(error, error.source?.text, nonce);
  const headers = header('hx-request') === 'true' ? HEADERS_FOR_HTMX : HEADERS;
  return { body, openingText: body, type: HTML_TYPE, vary: '', status: 500, headers };
}
