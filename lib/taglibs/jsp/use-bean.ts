import { CHANGES_MAP, TileworkError, toText, type CompiledTag, type RenderState } from '../../engine/plugin.js';
import { isAbsent } from '../core/out.js';
import { beanNamed } from '../struts/beans.js';

/** The maps that pages have made, which are all that a page may change, and the render and the cached tile that made each. */
const MAKERS = new WeakMap<object, { render: RenderState; recording: RenderState['recording'] }>();

/** Finds a variable, or else makes it. Pages use it for today's date, and for a map to fill with `c:set`. */
export const useBean: CompiledTag = {
  required: ['id'],
  optional: ['class', 'type', 'scope', 'beanName'],
  compile(tag, code) {
    const [id, scope = 'page'] = [tag.literal('id')!, tag.literal('scope')];
    const found = beanNamed(code, code.constant(id), scope);
    const made = code.call(newBean, code.context, code.constant(id), tag.data('class'));
    return [
      code.set(tag.variable, found),
      code.when(code.call(isAbsent, code.variable(tag.variable)), [code.set(id, made, scope), ...tag.body()]),
    ];
  },
};

export function newBean(render: RenderState, id: string, className: unknown): Date | Map<string, unknown> {
  if (className === 'java.util.Date') return new Date();
  if (className !== 'java.util.HashMap' && className !== 'java.util.LinkedHashMap') {
    const reason = `<jsp:useBean> finds no "${id}" in its scope, and cannot make ${toText(className) || 'one'}`;
    throw new TileworkError('UNSUPPORTED', reason, { hint: 'Put it in the model, and write scope="request".' });
  }
  const map = new Map<string, unknown>();
  MAKERS.set(map, { render, recording: render.recording });
  return map;
}

export function setProperty(render: RenderState, target: unknown, property: unknown, value: unknown): void {
  const maker = target instanceof Map ? MAKERS.get(target) : undefined;
  if (!(target instanceof Map && maker)) {
    const reason = '<c:set> can have as its target only a map that the page made, since a page never changes its model';
    throw new TileworkError('UNSUPPORTED', reason, {
      hint: 'Set a variable with var="…", or make a map with <jsp:useBean id="…" class="java.util.LinkedHashMap"/>.',
    });
  }
  // A look ahead must leave no trace in the page.
  if (render.scouting && maker.render !== render) return;
  if (maker.recording !== render.recording) render.recording?.keepPrivate(CHANGES_MAP);
  if (value == null) target.delete(toText(property));
  else target.set(toText(property), value);
}
