// A miss: renders a tile, and makes an entry of all that it wrote, read and did.

import { writerFor } from '../../escape/writers/writer.js';
import { TileworkError } from '../../model/errors.js';
import type { Markup } from '../../model/markup.js';
import { withChanges } from '../../render/frames.js';
import { capture } from '../../render/output.js';
import { NOTHING, type CachedTile, type Frame, type RenderState } from '../../render/state.js';
import type { Task } from '../../render/task.js';
import type { Entry, ReusableEntry } from './entry.js';
import type { Inputs } from './inputs.js';
import { newStandIn } from './nonce.js';
import { toParts } from './parts.js';
import { changedInput, incomparableInput, tooManyInputs, unstorableEffects, type Problem } from './problems.js';
import { Recording, recordingReads, type Mark } from './recording.js';
import { reportProblem } from './report.js';
import { serialize } from './serialize.js';

type StoredOutput = Pick<Entry, 'parts' | 'text'>;

/** The names of inputs can come from a request, as in `${param[param.field]}`, and an entry inherits those known. */
const MAX_INPUTS = 2000;

/** `marks` are the tile's own, as they were before it began to render. */
export function* fillEntry(
  render: RenderState,
  frame: Frame,
  tile: CachedTile,
  inputs: Inputs,
  marks: readonly Mark[],
): Task<ReusableEntry> {
  render.countCostlyTile(frame);
  const { environment, tilesLeft: tilesLeftBefore } = render;
  const fingerprintBefore = environment.cache.isShared && environment.fingerprint();
  const assetsBefore = render.assets?.added.length ?? 0;
  const slotsBefore = render.assets?.slots.length ?? 0;
  const recording = new Recording(inputs, render.recording);
  recording.addMarks(marks);
  if (render.options.nonce) render.nonceStandIn ??= newStandIn();

  const output = yield* renderRecorded(render, frame, tile, recording);
  if ((render.assets?.slots.length ?? 0) > slotsBefore) {
    throw new TileworkError('UNSUPPORTED', `The cached tile "${tile.name}" holds a slot`, {
      hint: 'Cache the tiles inside the layout, and not the layout itself.',
    });
  }

  recording.addInputsOfUntracedKeys();
  // A template was read that has changed on disk since the variant was made.
  if (fingerprintBefore && fingerprintBefore !== environment.fingerprint()) recording.keepPrivate();
  const effects = serializeEffects(recording);
  const problem = recording.isPrivate ? undefined : problemWith(inputs);
  if (problem) recording.keepPrivate(problem);
  if (recording.problem) reportProblem(render, frame, tile, recording.problem);

  const { names } = inputs;
  return {
    reuse: reuseOf(recording),
    entry: {
      ...output,
      assets: render.assets?.added.slice(assetsBefore) ?? [],
      marks: [...recording.marks],
      tiles: tilesLeftBefore - render.tilesLeft,
      inputs: names,
      digest: inputs.digestOf(names) ?? '',
      effects,
      nonceStandIn: render.nonceStandIn,
    },
  };
}

function* renderRecorded(
  render: RenderState,
  frame: Frame,
  tile: CachedTile,
  recording: Recording,
): Task<StoredOutput> {
  const outerRecording = render.recording;
  render.recording = recording;
  // Compiled code would read the model without asking the scopes, and so without being recorded.
  render.directModel = NOTHING;
  try {
    const page = frame.page && recordingReads(frame.page, recording, 'page');
    const output = yield* capture(withChanges(frame, { recording, page }), tile.run);
    // This is recorded too, since printing a value may read more inputs.
    return toStoredOutput(render, frame, output);
  } finally {
    render.recording = outerRecording;
  }
}

function toStoredOutput(render: RenderState, frame: Frame, output: Markup): StoredOutput {
  const { outputContext, at } = frame;
  if (outputContext && !frame.parts) return { parts: [['t', writerFor(outputContext)(output, render, at)]] };
  // In a capture the output context is not known yet, so the data is kept apart from the author's text.
  const parts = toParts(output);
  try {
    return { parts, text: writerFor(render.environment.defaultContext)(output, render, at) };
  } catch {
    // It may be meant for another context. If it is not, the page fails where the capture is written.
    return { parts };
  }
}

/** Undefined if the tile left nothing. If it left what cannot be stored, the recording becomes private. */
function serializeEffects(recording: Recording): string | undefined {
  const { variables, definitions } = recording.effects;
  const effects = [...Object.values(variables), definitions].flatMap((byName) => [...byName]);
  if (effects.length === 0 || recording.isPrivate) return undefined;
  const text = serialize(recording.effects);
  if (text !== undefined) return text;
  const names = effects.filter(([, value]) => serialize(value) === undefined).map(([name]) => name);
  recording.keepPrivate(unstorableEffects(names));
  return undefined;
}

function problemWith(inputs: Inputs): Problem | undefined {
  const incomparable = inputs.findIncomparable();
  if (incomparable !== undefined) return incomparableInput(incomparable);
  const changed = inputs.findChanged();
  if (changed !== undefined) return changedInput(changed);
  return inputs.names.length > MAX_INPUTS ? tooManyInputs(MAX_INPUTS) : undefined;
}

function reuseOf({ isPrivate, hidesFailure }: Recording): ReusableEntry['reuse'] {
  if (isPrivate) return 'none';
  return hidesFailure ? 'waiting' : 'any';
}
