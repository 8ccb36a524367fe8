// `c:url` and `c:redirect`.

import {
  beginsAuthored,
  emptyTask,
  encodeQuery,
  Mixed,
  TileworkError,
  toText,
  type CompiledTag,
  type Frame,
  type RenderState,
  type Task,
} from '../../engine/plugin.js';
import { keepingScheme, urlText } from '../../java/tags/escaped.js';
import { collectParams, type ParamList } from '../../java/tags/params.js';
import { setOrWrite } from '../../java/tags/result.js';

const SCHEME = /^[a-z][a-z\d+.-]*:/i;
/** The `?`, or else the place where one belongs. */
const START_OF_QUERY = /\?|(?=#)|$/;

export const url: CompiledTag = {
  required: ['value'],
  optional: ['var', 'scope', 'context'],
  compile(tag, code) {
    const { before, params } = collectParams(tag, code);
    const value = code.call(linkOf, code.context, tag.value('value'), tag.data('context'), params);
    return [...before, ...setOrWrite(tag, code, value)];
  },
};

export const redirect: CompiledTag = {
  required: ['url'],
  optional: ['context'],
  compile(tag, code) {
    const { before, params } = collectParams(tag, code);
    const target = code.call(buildUrl, code.context, tag.value('url'), tag.data('context'), params);
    // `alters` keeps the template from being inlined, where the jump would also leave the templates around it.
    return [...before, code.action(redirectTo, [target], { writes: false, alters: true }), code.jump('return')];
  },
};

/** The URL as a value to write, in which a scheme that the author wrote is not blocked. */
export function linkOf(render: RenderState, value: unknown, context: unknown, params: ParamList | undefined): unknown {
  const text = buildUrl(render, value, context, params);
  if (render.environment.compat) return text;
  // An author's script stays in parts, since the data in it can be escaped only when it is written.
  const isScript = text.startsWith('javascript:') && value instanceof Mixed && beginsAuthored(value) && !params;
  return isScript ? value : keepingScheme(value, text);
}

export function buildUrl(render: RenderState, value: unknown, context: unknown, params: ParamList | undefined): string {
  const path = urlText(render, value);
  const base = context == null ? render.contextPath : toText(context);
  if (context != null && !SCHEME.test(path) && !(base.startsWith('/') && path.startsWith('/')))
    throw new TileworkError('TAG_INVALID', 'With "context", both it and the URL must start with "/"');
  const whole = path.startsWith('/') ? base.replace(/\/$/, '') + path : path;
  const named = params?.filter(([name]) => toText(name) !== '');
  if (!named?.length) return whole;
  const query = named.map((pair) => pair.map(encodeForm).join('=')).join('&');
  // JSTL puts the new parameters in front of those that the URL has.
  return whole.replace(START_OF_QUERY, (questionMark) => (questionMark ? `?${query}&` : `?${query}`));
}

/** As Java's `URLEncoder` does. */
function encodeForm(value: unknown): string {
  return encodeQuery(toText(value)).replaceAll('%20', '+').replaceAll('%2A', '*').replaceAll('~', '%7E');
}

export function redirectTo({ options, recording }: RenderState, _frame: Frame, target: string): Task {
  if (!options.redirect) {
    throw new TileworkError('UNSUPPORTED', '<c:redirect> needs the render option "redirect"', {
      hint: 'Pass redirect: (url) => … to the render, or redirect before it.',
    });
  }
  recording?.keepPrivate();
  // A line break would end the header.
  options.redirect(target.replace(/\p{Cc}/gu, encodeURIComponent));
  return emptyTask();
}
