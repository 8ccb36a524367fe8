// An insert that has a `cacheKey` and no `cache` adds its key to every cached tile inside it.

import type { Attribute } from '../../model/definition.js';
import { withChanges } from '../../render/frames.js';
import type { Frame } from '../../render/state.js';
import { overlayVariables } from '../../values/instances.js';

/** A key, and the frame in which it is evaluated. */
export type KeyInFrame = readonly [key: Attribute, frame: Frame];

/** The keys are kept in `frame.data`, which every frame further in inherits. */
const OUTER_KEYS = Symbol('outer keys');

/** The innermost comes first. */
export function outerKeysOf({ data }: Frame): readonly KeyInFrame[] {
  return (data as { [OUTER_KEYS]?: KeyInFrame[] } | undefined)?.[OUTER_KEYS] ?? [];
}

export function withOuterKey(frame: Frame, key: Attribute): Frame {
  return withChanges(frame, {
    data: overlayVariables(frame.data, { [OUTER_KEYS]: [[key, frame], ...outerKeysOf(frame)] }),
  });
}

/** Other `data` for a frame, which keeps that frame's keys. */
export function withOuterKeysOf(frame: Frame, data: Frame['data']): Frame['data'] {
  const keys = outerKeysOf(frame);
  return keys.length === 0 ? data : overlayVariables(data, { [OUTER_KEYS]: keys });
}
