import { contentOf } from '../../compose/step.js';
import { writerFor } from '../../escape/writers/writer.js';
import { TileworkError } from '../../model/errors.js';
import type { Markup } from '../../model/markup.js';
import type { ScopeName } from '../../model/scopes.js';
import { chainOf, withChanges } from '../../render/frames.js';
import { capture } from '../../render/output.js';
import { reportOnce } from '../../render/reports.js';
import { writeScope } from '../../render/scopes.js';
import { NOTHING, type CachedTile, type Frame, type RenderState, type TileCache } from '../../render/state.js';
import type { Steps } from '../../render/steps.js';
import { assetsOf } from '../assets/add.js';
import { Entries, type OlderQuery, type Result } from './cache.js';
import type { Entry } from './entry.js';
import { Inputs } from './inputs.js';
import { attributeKey, exactKeyText, isIncomplete, keyParts, keyText } from './key.js';
import { olderVariantOf } from './older-variant.js';
import { outerKeysOf, type KeyInFrame } from './outer-keys.js';
import { fromParts, toParts } from './parts.js';
import { observed, Recording, type Effects, type Mark } from './recording.js';
import { restore, serialize } from './serialize.js';
import type { CacheOptions } from './store.js';
import { variantOf } from './variant.js';
import * as problems from './problems.js';

export function createTileCache(
  options: CacheOptions,
  onError: (error: TileworkError) => void,
  nullAsTextPrefixes: readonly string[] = ['MVEL', 'OGNL'],
): TileCache {
  const entries = new Entries(options, onError);
  return {
    isShared: entries.isShared,
    outputOf: (render, frame, tile) => cachedOutput(entries, nullAsTextPrefixes, render, frame, tile),
    invalidate: (name, key) => entries.invalidate(name, key),
  };
}

/** A tile's output, from the cache if it is there. */
function* cachedOutput(
  entries: Entries,
  nullAsTextPrefixes: readonly string[],
  render: RenderState,
  frame: Frame,
  tile: CachedTile,
): Steps<Markup> {
  const { name, source, lifetime } = tile;
  const keys: unknown[] = [];
  const own: KeyInFrame[] = tile.key ? [[tile.key, frame]] : [];
  for (const [key, at] of [...own, ...outerKeysOf(frame)]) {
    const value = attributeKey(render, at, key);
    if (isIncomplete(value, key, nullAsTextPrefixes))
      return yield* renderUncached(render, frame, tile, problems.incompleteKey(key));
    keys.push(value);
  }
  const variant = variantOf(render, frame, source, keys.map(keyParts), lifetime);
  if (variant === undefined) return yield* renderUncached(render, frame, tile, problems.incomparableAttribute());

  const inputs = new Inputs(render, frame, keys.length > 0);
  const older = (): OlderQuery => ({ key: exactKeyText(keys[0]), variant: olderVariantOf(render, frame, source) });
  let isFresh = false;
  const { entry, reuse } = yield* entries.fetch(
    render,
    { name, key: keyText(keys[0]), variant, older, inputs, lifetime },
    (marks) => {
      isFresh = true;
      return fill(render, frame, tile, inputs, marks);
    },
  );
  if (!isFresh) replay(render, { entry, reuse });
  return fromParts(entry.parts, render.environment.rootContextOf(''), entry.text);
}

function renderUncached(render: RenderState, frame: Frame, tile: CachedTile, problem: problems.Problem): Steps<Markup> {
  report(render, frame, tile, problem);
  render.recording?.keepPrivate();
  return capture(frame, tile.run);
}

/** Renders the tile, and makes an entry of all that it wrote, read and did. */
function* fill(
  render: RenderState,
  frame: Frame,
  tile: CachedTile,
  inputs: Inputs,
  marks: readonly Mark[],
): Steps<Result> {
  render.countCostlyTile(frame);
  const { environment, recording: outer, tilesLeft } = render;
  const fingerprint = environment.cache.isShared && environment.fingerprint();
  const assetCount = render.assets?.added.length ?? 0;
  const slotCount = render.assets?.slots.length ?? 0;
  const recording = new Recording(inputs, outer);
  recording.addMarks(marks);

  let stored: Pick<Entry, 'parts' | 'text'>;
  render.recording = recording;
  // Compiled code would read the model without asking the scopes, and so without being recorded.
  render.directModel = NOTHING;
  try {
    const output = yield* capture(
      withChanges(frame, { recording, page: frame.page && observed(frame.page, recording, 'page') }),
      tile.run,
    );
    // Printing a value may read more inputs.
    stored = storedOutput(render, frame, output);
  } finally {
    render.recording = outer;
  }
  if ((render.assets?.slots.length ?? 0) > slotCount) {
    throw new TileworkError('UNSUPPORTED', `The cached tile "${tile.name}" holds a slot`, {
      hint: 'Cache the tiles inside the layout, and not the layout itself.',
    });
  }

  recording.accountForKeys();
  // A template was read that has changed on disk since the key was made.
  if (fingerprint && fingerprint !== environment.fingerprint()) recording.keepPrivate();
  const effects = serializeEffects(recording);
  checkInputs(recording, inputs);
  if (recording.problem) report(render, frame, tile, recording.problem);
  const names = inputs.names;
  return {
    reuse: recording.isPrivate ? 'none' : recording.hidesFailure ? 'waiting' : 'any',
    entry: {
      ...stored,
      assets: render.assets?.added.slice(assetCount) ?? [],
      marks: [...recording.marks],
      tiles: tilesLeft - render.tilesLeft,
      inputs: names,
      digest: inputs.digestOf(names) ?? '',
      effects,
    },
  };
}

function storedOutput(
  render: RenderState,
  { parts, outputContext, at }: Frame,
  output: Markup,
): Pick<Entry, 'parts' | 'text'> {
  if (outputContext && !parts) return { parts: [['t', writerFor(outputContext)(output, render, at)]] };
  // In a capture the place is not known yet, so the data is kept apart.
  const apart = toParts(output);
  try {
    return { parts: apart, text: writerFor(render.environment.rootContextOf(''))(output, render, at) };
  } catch {
    // It may be meant for another place. If it is not, the page fails when it lands.
    return { parts: apart };
  }
}

/** The names of inputs can come from a request, as in `${param[param.field]}`, and an entry inherits those known. */
const MOST_INPUTS = 2000;

function checkInputs(recording: Recording, inputs: Inputs): void {
  if (recording.isPrivate) return;
  const incomparable = inputs.findIncomparable();
  if (incomparable !== undefined) return recording.keepPrivate(problems.incomparableInput(incomparable));
  const modified = inputs.findChanged();
  if (modified !== undefined) return recording.keepPrivate(problems.changedInput(modified));
  if (inputs.names.length > MOST_INPUTS) recording.keepPrivate(problems.tooManyInputs(MOST_INPUTS));
}

function serializeEffects(recording: Recording): string | undefined {
  const { variables, definitions } = recording.effects;
  const all = [...Object.values(variables), definitions].flatMap((values) => [...values]);
  if (all.length === 0 || recording.isPrivate) return undefined;
  const text = serialize(recording.effects);
  if (text !== undefined) return text;
  const names = all.filter(([, value]) => serialize(value) === undefined).map(([name]) => name);
  recording.keepPrivate(problems.unstorableEffects(names));
  return undefined;
}

/** Does all that the tile would have done besides writing. */
function replay(render: RenderState, { entry, reuse }: Result): void {
  const { recording } = render;
  render.countTiles(entry.tiles);
  for (const asset of entry.assets) assetsOf(render).added.push(asset);
  if (recording) {
    recording.addMarks(entry.marks);
    for (const input of entry.inputs) recording.readInput(input);
    if (reuse === 'waiting') recording.hideFailure();
  }
  if (entry.effects === undefined) return;
  const { variables, definitions } = restore(entry.effects) as Effects;
  for (const [scope, values] of Object.entries(variables))
    for (const [name, value] of values) writeScope(render, scope as ScopeName, name, value);
  for (const [name, definition] of definitions) render.define(name, definition);
}

function report(
  render: RenderState,
  frame: Frame,
  { name, source }: CachedTile,
  { reason, hint }: problems.Problem,
): void {
  const at = (source.kind === 'definition' ? source.definition : source.attribute).position ?? frame.at;
  // All that `define()` is given has one position. A pattern is one place, however many names it matches.
  const place = [at, frame.captures ? undefined : name];
  reportOnce(render.environment, JSON.stringify(['cache', place, reason]), () => {
    const message = `The tile "${name || contentOf(source).value}" is not cached: ${reason}`;
    return new TileworkError('CACHE_SKIPPED', message, { at, hint, chain: chainOf(frame) });
  });
}
