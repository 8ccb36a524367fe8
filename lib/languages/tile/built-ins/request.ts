// `request`.

import { paramsOf, recordingReads, urlOf, type Frame, type Params, type RenderState } from '../../../engine/plugin.js';
import { intlLocaleOf } from './intl/formatters.js';

interface TemplateRequest {
  /** A language tag such as `fr-CA`. If the render has no locale, it is the one that formats fall back to. */
  readonly locale: string;
  readonly user: unknown;
  readonly roles: readonly string[];
  readonly params: Params;
  /** Without the query and the context path. It is empty if the render has no request. */
  readonly path: string;
  readonly nonce: string | undefined;
}

const LEADING_SLASHES = /^\/*/;

/**
 * Each property is a getter, so that a cached tile depends only on those that it reads. It always depends on the
 * locale, the roles and the context path.
 */
export function requestOf(render: RenderState, frame: Frame): TemplateRequest {
  return {
    get locale() {
      return render.locale || intlLocaleOf(render);
    },
    get user() {
      return render.user;
    },
    get roles() {
      return render.roles;
    },
    get params() {
      return recordingReads(paramsOf(render, frame), render.recording, 'param');
    },
    get path() {
      return pathOf(render);
    },
    get nonce() {
      return render.nonce;
    },
  };
}

function pathOf(render: RenderState): string {
  render.recording?.read('url', 'pathname');
  const whole = urlOf(render)?.pathname;
  if (whole === undefined) return '';
  const base = render.contextPath.replace(/\/$/, '');
  const path = whole === base || whole.startsWith(`${base}/`) ? whole.slice(base.length) : whole;
  // A visitor can ask for `//host`, which as a link would lead to another site.
  return path.replace(LEADING_SLASHES, '/');
}
