// Finds, shares and stores entries.
//
// Which inputs a tile reads is known only from an entry. So the first entry of a variant, the *primary* one, is stored
// under the variant's own key, and names the inputs. An entry for other values of them has their digest added to that
// key.

import { TileworkError } from '../../model/errors.js';
import type { RenderState } from '../../render/state.js';
import { detached, settle, type Task } from '../../render/task.js';
import { parseEntry, storeKey, type Entry, type ReusableEntry } from './entry.js';
import type { Inputs } from './inputs.js';
import { exactKeyText, keyText } from './key.js';
import { PENDING_WRITES } from './pending-writes.js';
import type { Mark } from './recording.js';
import { StoreClient, type CacheOptions } from './store.js';

/** Which output a render needs. */
export interface EntryQuery {
  readonly name: string;
  readonly key: string;
  readonly variant: string;
  /** The key and the variant as version 0.1 spelled them. Undefined if that version could not make this output. */
  readonly older: (() => { readonly key: string; readonly variant: string }) | undefined;
  readonly inputs: Inputs;
  readonly lifetime: number;
}

interface Lookup {
  readonly hit?: Entry | undefined;
  readonly primary?: Entry | undefined;
  /** The tile's own marks, as they are now. */
  readonly marks: readonly Mark[];
  readonly storeAnswered: boolean;
}

type FillOutcome = ReusableEntry | 'aborted' | 'failed';

/** A render under way that others may wait for. */
interface PendingFill {
  readonly inputs: Inputs;
  readonly outcome: Promise<FillOutcome>;
}

/** 30 days. It is the lifetime of a mark, and no entry may outlive the marks that invalidate it. */
const MAX_LIFETIME = 30 * 24 * 60 * 60 * 1000;

/** The first fill that a render waits for may be for other inputs. It shows what they are, so the second fits better. */
const MAX_WAITS = 2;

export class Entries {
  /** Whether other processes may use the store. */
  readonly isShared: boolean;
  readonly #store: StoreClient;
  readonly #pendingFills = new Map<string, Set<PendingFill>>();
  /** Entries of version 0.1 name a revision by its number alone, so they are read only until the next change. */
  #firstRevision: number | undefined;

  constructor(options: CacheOptions, onError: (error: TileworkError) => void) {
    this.isShared = options.store !== undefined;
    this.#store = new StoreClient(options, onError);
  }

  /** Calls `fill` only if no stored entry and no fill under way will do. */
  *findOrFill(
    render: RenderState,
    query: EntryQuery,
    fill: (marks: readonly Mark[]) => Task<ReusableEntry>,
  ): Task<ReusableEntry> {
    const lookup = yield* this.#lookUp(render, query);
    if (lookup.hit) return { entry: lookup.hit, reuse: 'any' };

    let { primary } = lookup;
    const { inputs } = query;
    const fillKey = JSON.stringify([entryKey(query), lookup.marks]);
    // While filling an entry, do not wait on another fill: that can deadlock.
    let waitsLeft = render.sync || render.recording ? 0 : MAX_WAITS;
    while (waitsLeft > 0) {
      const pending = [...(this.#pendingFills.get(fillKey) ?? [])].find((other) => inputs.agreesWith(other.inputs));
      if (!pending) break;
      const outcome = yield* settle(pending.outcome);
      if (outcome === 'aborted') continue;
      if (outcome === 'failed') break;
      const digest = inputs.digestOf(outcome.entry.inputs);
      if (outcome.reuse === 'none' || digest === undefined) break;
      if (digest === outcome.entry.digest) return outcome;
      if (outcome.reuse === 'any') primary ??= outcome.entry;
      waitsLeft--;
    }

    const result = yield* detached(this.#fillForAll(fillKey, inputs, fill(lookup.marks)));
    if (lookup.storeAnswered && result.reuse === 'any') this.#save(render, query, result.entry, primary);
    return result;
  }

  /** Invalidates every tile, those of a name, or those of a name and a key. */
  async invalidate(name?: string, key?: unknown): Promise<void> {
    const renewMark = (...scope: string[]): Promise<void> =>
      this.#store.renew(storeKey('mark', ...scope), MAX_LIFETIME);
    if (name === undefined) return renewMark();
    if (key === undefined) return renewMark(name);
    // The entries of version 0.1 have the exact text in their marks.
    const spellings = new Set([keyText(key), exactKeyText(key)]);
    await Promise.all([...spellings].map((text) => renewMark(name, text)));
  }

  *#lookUp({ sync, environment: { revision } }: RenderState, query: EntryQuery): Task<Lookup> {
    this.#firstRevision ??= revision;
    const { name, key, inputs } = query;
    const markKeys = [storeKey('mark'), storeKey('mark', name), storeKey('mark', name, key)];
    const answers = yield* this.#store.read([entryKey(query), ...markKeys], sync);
    const marks = markKeys.map((markKey, index): Mark => [markKey, answers?.[index + 1] ?? null]);
    if (!answers) return { marks, storeAnswered: false };

    const primary = parseEntry(answers[0]);
    let entry: Entry | undefined;
    if (primary) {
      const digest = inputs.digestOf(primary.inputs);
      if (digest === primary.digest) entry = primary;
      else if (digest !== undefined) entry = yield* this.#readEntry(entryKey(query, digest), sync);
    } else if (query.older && this.isShared && revision === this.#firstRevision) {
      const older = query.older();
      entry = yield* this.#readEntry(storeKey('tile', name, older.key, older.variant), sync);
    }
    // An entry that was stored before the primary one may have read other inputs than it.
    if (entry && entry !== primary && entry.digest !== inputs.digestOf(entry.inputs)) entry = undefined;
    const hit = entry && (yield* this.#marksAreCurrent(entry, marks, sync)) ? entry : undefined;
    return { hit, primary, marks, storeAnswered: true };
  }

  *#readEntry(key: string, sync: boolean): Task<Entry | undefined> {
    const answers = yield* this.#store.read([key], sync);
    return parseEntry(answers?.[0]);
  }

  /** Whether nothing has invalidated an entry. `known` are the marks that have been read already. */
  *#marksAreCurrent({ marks }: Entry, known: readonly Mark[], sync: boolean): Task<boolean> {
    const current = new Map(known);
    const unknown = marks.map(([key]) => key).filter((key) => !current.has(key));
    const answers = unknown.length > 0 ? yield* this.#store.read(unknown, sync) : [];
    if (!answers) return false;
    for (const [index, key] of unknown.entries()) current.set(key, answers[index] ?? null);
    return marks.every(([key, value]) => current.get(key) === value);
  }

  /** Runs `filling`, and lets other renders wait for its outcome. */
  *#fillForAll(key: string, inputs: Inputs, filling: Task<ReusableEntry>): Task<ReusableEntry> {
    let announce: (outcome: FillOutcome) => void = () => {};
    const pending: PendingFill = { inputs, outcome: new Promise((resolve) => (announce = resolve)) };
    const fills = this.#pendingFills.get(key) ?? new Set();
    this.#pendingFills.set(key, fills.add(pending));
    // This is the outcome if the task is closed before it ends.
    let outcome: FillOutcome = 'aborted';
    try {
      outcome = yield* filling;
      return outcome;
    } catch (error) {
      if (!(error instanceof TileworkError && error.code === 'ABORTED')) outcome = 'failed';
      throw error;
    } finally {
      fills.delete(pending);
      if (fills.size === 0) this.#pendingFills.delete(key);
      announce(outcome);
    }
  }

  #save(render: RenderState, query: EntryQuery, entry: Entry, primary: Entry | undefined): void {
    // An entry inherits the inputs of the primary one. If it has read more, it takes that one's place.
    const isSecondary = primary?.inputs.length === entry.inputs.length && primary.digest !== entry.digest;
    const key = isSecondary ? entryKey(query, entry.digest) : entryKey(query);
    const writing = this.#store.write(key, JSON.stringify(entry), Math.min(query.lifetime, MAX_LIFETIME));
    if (!writing) return;
    // A serverless or edge host stops all work once it has the response, unless it is told to wait.
    if (render.options.waitUntil) render.options.waitUntil(writing);
    else render.stateOf(PENDING_WRITES).push(writing);
  }
}

function entryKey({ name, key, variant }: EntryQuery, ...digest: string[]): string {
  return storeKey('output', name, key, variant, ...digest);
}
