// The tile cache. Its rule is that a hit must give the same page as a miss.
//
// What the output depends on is known in two parts. The *variant* is known before the tile renders: its attributes, the
// locale, the output context (variant.ts), and its `cacheKey`, which stands for the model (key.ts). The *inputs* are
// whatever else it turns out to read, such as a parameter or the user (inputs.ts).
//
// entries.ts looks for an entry (entry.ts) of that variant whose inputs have the same values now, in a store
// (store.ts). On a miss, fill.ts renders the tile with a recording of what it reads and does (recording.ts), and makes
// an entry. On a hit, this file repeats what the tile did besides writing. A tile that cannot be cached safely is
// rendered without the cache, and the reason is reported (problems.ts).

import { contentOf } from '../../compose/step.js';
import type { TileworkError } from '../../model/errors.js';
import type { Markup } from '../../model/markup.js';
import type { ScopeName } from '../../model/scopes.js';
import { capture } from '../../render/output.js';
import { writeScope } from '../../render/scopes.js';
import { settleSections } from '../../render/sections.js';
import type { CachedTile, Frame, RenderState, TileCache } from '../../render/state.js';
import type { Task } from '../../render/task.js';
import { assetsOf } from '../assets/add.js';
import { Entries, type EntryQuery } from './entries.js';
import type { ReusableEntry } from './entry.js';
import { fillEntry } from './fill.js';
import { Inputs } from './inputs.js';
import { evaluateKey, exactKeyText, isIncomplete, keyParts, keyText } from './key.js';
import { withNonce } from './nonce.js';
import { olderVariantOf } from './older-variant.js';
import { outerKeysOf, type KeyInFrame } from './outer-keys.js';
import { fromParts } from './parts.js';
import { INCOMPARABLE_ATTRIBUTE, incompleteKey, type Problem } from './problems.js';
import type { Effects } from './recording.js';
import { reportProblem } from './report.js';
import { deserialize } from './serialize.js';
import type { CacheOptions } from './store.js';
import { laterOptionsOf, variantOf } from './variant.js';

/** `nullAsTextPrefixes` are those that plugins declare: see `isIncomplete`. */
export function createTileCache(
  options: CacheOptions,
  onError: (error: TileworkError) => void,
  nullAsTextPrefixes: readonly string[],
): TileCache {
  const entries = new Entries(options, onError);
  return {
    isShared: entries.isShared,
    outputOf: (render, frame, tile) => cachedOutput(render, frame, tile, entries, nullAsTextPrefixes),
    invalidate: (name, key) => entries.invalidate(name, key),
  };
}

function* cachedOutput(
  render: RenderState,
  frame: Frame,
  tile: CachedTile,
  entries: Entries,
  nullAsTextPrefixes: readonly string[],
): Task<Markup> {
  const { name, source, lifetime } = tile;
  const keys: unknown[] = [];
  const ownKey: KeyInFrame[] = tile.key ? [[tile.key, frame]] : [];
  for (const [key, keyFrame] of [...ownKey, ...outerKeysOf(frame)]) {
    const value = evaluateKey(render, keyFrame, key);
    if (isIncomplete(value, key, nullAsTextPrefixes))
      return yield* renderUncached(render, frame, tile, incompleteKey(key));
    keys.push(value);
  }
  // What a caller gives a component is part of its variant, so that no caller is served another's content.
  const attributes = [contentOf(source), ...frame.attributes.entries().map(([, attribute]) => attribute)];
  yield* settleSections(
    frame,
    attributes.map(({ value }) => value),
  );
  const variant = variantOf(render, frame, source, keys.map(keyParts), lifetime);
  if (variant === undefined) return yield* renderUncached(render, frame, tile, INCOMPARABLE_ATTRIBUTE);

  const inputs = new Inputs(render, frame, keys.length > 0);
  const [nearestKey] = keys;
  const older: EntryQuery['older'] = () => ({
    key: exactKeyText(nearestKey),
    variant: olderVariantOf(render, frame, source),
  });
  const query: EntryQuery = {
    name,
    key: keyText(nearestKey),
    variant,
    older: laterOptionsOf(render).length === 0 ? older : undefined,
    inputs,
    lifetime,
  };
  let wasRendered = false;
  const result = yield* entries.findOrFill(render, query, (marks) => {
    wasRendered = true;
    return fillEntry(render, frame, tile, inputs, marks);
  });
  const entry = wasRendered ? result.entry : withNonce(result.entry, render.nonce);
  if (!wasRendered) replay(render, { entry, reuse: result.reuse });
  return fromParts(entry.parts, render.environment.defaultContext, entry.text);
}

function renderUncached(render: RenderState, frame: Frame, tile: CachedTile, problem: Problem): Task<Markup> {
  reportProblem(render, frame, tile, problem);
  render.recording?.keepPrivate();
  return capture(frame, tile.run);
}

/** Does all that the tile would have done besides writing. */
function replay(render: RenderState, { entry, reuse }: ReusableEntry): void {
  const { recording } = render;
  render.countTiles(entry.tiles);
  for (const asset of entry.assets) assetsOf(render).added.push(asset);
  if (recording) {
    recording.addMarks(entry.marks);
    for (const input of entry.inputs) recording.readInput(input);
    if (reuse === 'waiting') recording.hideFailure();
  }
  if (entry.effects === undefined) return;
  const { variables, definitions } = deserialize(entry.effects) as Effects;
  for (const [scope, values] of Object.entries(variables)) {
    for (const [name, value] of values) writeScope(render, scope as ScopeName, name, value);
  }
  for (const [name, definition] of definitions) render.define(name, definition);
}
