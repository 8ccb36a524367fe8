import {
  beginsAuthored,
  encodeQuery,
  Mixed,
  noSteps,
  TileworkError,
  toText,
  type CompiledTag,
  type Frame,
  type RenderState,
  type Steps,
} from '../../engine/plugin.js';
import { keepingScheme, urlText } from '../../java/tags/escaped.js';
import { collect, setOrWrite } from '../../java/tags/result.js';

export type Pairs = readonly (readonly [name: unknown, value: unknown])[];

export const url: CompiledTag = {
  required: ['value'],
  optional: ['var', 'scope', 'context'],
  compile(tag, code) {
    const { before, items } = collect(tag, code);
    const value = code.call(linkOf, code.context, tag.value('value'), tag.data('context'), items);
    return [...before, ...setOrWrite(tag, code, value)];
  },
};

export const redirect: CompiledTag = {
  required: ['url'],
  optional: ['context'],
  compile(tag, code) {
    const { before, items } = collect(tag, code);
    const target = code.call(urlOf, code.context, tag.value('url'), tag.data('context'), items);
    // `alters` keeps the template from being inlined, where the jump would leave those around it too.
    return [...before, code.action(redirectTo, [target], { writes: false, alters: true }), code.jump('return')];
  },
};

export function linkOf(render: RenderState, value: unknown, context: unknown, params: Pairs | undefined): unknown {
  const text = urlOf(render, value, context, params);
  if (render.environment.compat) return text;
  // Only where it lands can the data in an author's script be escaped.
  const isScript = text.startsWith('javascript:') && value instanceof Mixed && beginsAuthored(value) && !params;
  return isScript ? value : keepingScheme(value, text);
}

export function urlOf(render: RenderState, value: unknown, context: unknown, params: Pairs | undefined): string {
  const path = urlText(render, value);
  const base = context == null ? render.contextPath : toText(context);
  if (context != null && !/^[a-z][a-z\d+.-]*:/i.test(path) && !(base.startsWith('/') && path.startsWith('/')))
    throw new TileworkError('TAG_INVALID', 'With "context", both it and the URL must start with "/"');
  const whole = path.startsWith('/') ? base.replace(/\/$/, '') + path : path;
  const named = params?.filter(([name]) => toText(name) !== '');
  if (!named?.length) return whole;
  const query = named.map((pair) => pair.map(encodeForm).join('=')).join('&');
  // JSTL puts them in front of those that the URL has.
  return whole.replace(/\?|(?=#)|$/, (mark) => `?${query}${mark && '&'}`);
}

/** As Java's `URLEncoder` does. */
function encodeForm(value: unknown): string {
  return encodeQuery(toText(value)).replaceAll('%20', '+').replaceAll('%2A', '*').replaceAll('~', '%7E');
}

export function redirectTo({ options, recording }: RenderState, _site: Frame, target: string): Steps {
  if (!options.redirect) {
    throw new TileworkError('UNSUPPORTED', '<c:redirect> needs the render option "redirect"', {
      hint: 'Pass redirect: (url) => … to the render, or redirect before it.',
    });
  }
  recording?.keepPrivate();
  // A line break would end the header.
  options.redirect(target.replace(/\p{Cc}/gu, encodeURIComponent));
  return noSteps();
}
