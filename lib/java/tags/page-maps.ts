// A page never changes its model. It may change only a map that `jsp:useBean` made for it, with `c:set`.

import { CHANGES_MAP, TileworkError, toText, type Recording, type RenderState } from '../../engine/plugin.js';

/** For each such map, the render that made it, and the recording of the cached tile that was then being rendered. */
const OWNERS = new WeakMap<object, { render: RenderState; recording: Recording | undefined }>();

export function newPageMap(render: RenderState): Map<string, unknown> {
  const map = new Map<string, unknown>();
  OWNERS.set(map, { render, recording: render.recording });
  return map;
}

export function setProperty(render: RenderState, target: unknown, property: unknown, value: unknown): void {
  const owner = target instanceof Map ? OWNERS.get(target) : undefined;
  if (!(target instanceof Map && owner)) {
    const reason = '<c:set> can have as its target only a map that the page made, since a page never changes its model';
    throw new TileworkError('UNSUPPORTED', reason, {
      hint: 'Set a variable with var="…", or make a map with <jsp:useBean id="…" class="java.util.LinkedHashMap"/>.',
    });
  }
  // A scout must not change the maps of the render for which it looks ahead.
  if (render.scouting && owner.render !== render) return;
  if (owner.recording !== render.recording) render.recording?.keepPrivate(CHANGES_MAP);
  if (value == null) target.delete(toText(property));
  else target.set(toText(property), value);
}
