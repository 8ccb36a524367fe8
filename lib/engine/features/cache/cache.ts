import { TileworkError } from '../../model/errors.js';
import type { RenderState } from '../../render/state.js';
import { detached, settle, type Steps } from '../../render/steps.js';
import { parseEntry, storeKey, type Entry } from './entry.js';
import type { Inputs } from './inputs.js';
import { exactKeyText, keyText } from './key.js';
import { PENDING_WRITES } from './pending-writes.js';
import type { Mark } from './recording.js';
import { StoreClient, type CacheOptions } from './store.js';

/** Which output a render needs. */
export interface EntryQuery {
  readonly name: string;
  readonly key: string;
  /** A digest of all else that is known to matter before the tile renders. */
  readonly variant: string;
  readonly older: () => OlderQuery;
  readonly inputs: Inputs;
  readonly lifetime: number;
}

/** The key and the variant as version 0.1 spelled them. */
export interface OlderQuery {
  readonly key: string;
  readonly variant: string;
}

export interface Result {
  readonly entry: Entry;
  /** Who else may have it: any render, only those that are waiting for it, or none. */
  readonly reuse: 'any' | 'waiting' | 'none';
}

interface Lookup {
  readonly hit?: Entry | undefined;
  /**
   * The entry under the query's own key. It names the inputs that the tile is known to read. The entries for other
   * values of those have keys that end in their digest.
   */
  readonly first?: Entry | undefined;
  readonly marks: readonly Mark[];
  readonly isReachable: boolean;
}

/** A render under way that others may wait for. */
interface Pending {
  readonly inputs: Inputs;
  readonly outcome: Promise<Result | 'aborted' | 'failed'>;
}

/** Nothing lives longer than the marks that invalidate it. */
const LONGEST = 30 * 864e5;

/** Finds, shares and stores the output of cached tiles. */
export class Entries {
  /** Whether other processes may use the store. */
  readonly isShared: boolean;
  readonly #store: StoreClient;
  readonly #pending = new Map<string, Set<Pending>>();
  /** Entries of version 0.1 name a revision by its number alone, so they are read only until the next change. */
  #firstRevision: number | undefined;

  constructor(options: CacheOptions, onError: (error: TileworkError) => void) {
    this.isShared = options.store !== undefined;
    this.#store = new StoreClient(options, onError);
  }

  /** Calls `fill` only if no entry and no render under way will do. */
  *fetch(render: RenderState, query: EntryQuery, fill: (marks: readonly Mark[]) => Steps<Result>): Steps<Result> {
    const { hit, marks, isReachable, ...found } = yield* this.#lookUp(query, render);
    if (hit) return { entry: hit, reuse: 'any' };

    let { first } = found;
    const { inputs } = query;
    const pendingKey = JSON.stringify([keyOf(query), marks]);
    // While filling an entry, do not wait on another fill: that can deadlock.
    const mayWait = !render.sync && !render.recording;
    // A render that was waited for in vain has shown what the tile reads, so the next is waited for with good reason.
    for (let waits = 0; mayWait && waits < 2;) {
      const pending = [...(this.#pending.get(pendingKey) ?? [])].find((other) => inputs.agreesWith(other.inputs));
      const shared = pending && (yield* settle(pending.outcome));
      if (shared === 'aborted') continue;
      if (!shared || shared === 'failed') break;
      waits++;
      const digest = inputs.digestOf(shared.entry.inputs);
      if (shared.reuse === 'none' || digest === undefined) break;
      if (digest === shared.entry.digest) return shared;
      if (shared.reuse === 'any') first ??= shared.entry;
    }

    const result = yield* detached(this.#share(pendingKey, inputs, fill(marks)));
    if (isReachable && result.reuse === 'any') this.#save(render, query, result.entry, first);
    return result;
  }

  /** Voids every tile, those of a name, or those of a name and a key. */
  async invalidate(name?: string, key?: unknown): Promise<void> {
    const renew = (...scope: string[]): Promise<void> => this.#store.renew(storeKey('mark', ...scope), LONGEST);
    if (name === undefined) return renew();
    if (key === undefined) return renew(name);
    await Promise.all([...new Set([keyText(key), exactKeyText(key)])].map((text) => renew(name, text)));
  }

  *#lookUp(query: EntryQuery, { sync, environment: { revision } }: RenderState): Steps<Lookup> {
    const mayReadOlder = this.isShared && revision === (this.#firstRevision ??= revision);
    const { name, key, inputs } = query;
    const markKeys = [storeKey('mark'), storeKey('mark', name), storeKey('mark', name, key)];
    const answers = yield* this.#store.read([keyOf(query), ...markKeys], sync);
    const marks = markKeys.map((each, index): Mark => [each, answers?.[index + 1] ?? null]);
    if (!answers) return { marks, isReachable: false };

    const first = parseEntry(answers[0]);
    const digest = first && inputs.digestOf(first.inputs);
    let entry = first;
    if (!first) entry = mayReadOlder ? yield* this.#readOlder(query, sync) : undefined;
    else if (digest === undefined) entry = undefined;
    else if (digest !== first.digest) entry = yield* this.#read(keyOf(query, digest), sync);
    // An entry that was stored before `first` may have read other inputs than it.
    const fits = entry !== undefined && (entry === first || entry.digest === inputs.digestOf(entry.inputs));
    const hit = entry && fits && (yield* this.#holds(entry, marks, sync)) ? entry : undefined;
    return { hit, first, marks, isReachable: true };
  }

  *#read(key: string, sync: boolean): Steps<Entry | undefined> {
    return parseEntry((yield* this.#store.read([key], sync))?.[0]);
  }

  #readOlder({ name, older }: EntryQuery, sync: boolean): Steps<Entry | undefined> {
    const { key, variant } = older();
    return this.#read(storeKey('tile', name, key, variant), sync);
  }

  /** Whether nothing has voided an entry. `known` are the marks that have been read already. */
  *#holds({ marks }: Entry, known: readonly Mark[], sync: boolean): Steps<boolean> {
    const current = new Map(known);
    const unknown = marks.map(([key]) => key).filter((key) => !current.has(key));
    const answers = unknown.length > 0 ? yield* this.#store.read(unknown, sync) : [];
    if (!answers) return false;
    for (const [index, key] of unknown.entries()) current.set(key, answers[index] ?? null);
    return marks.every(([key, value]) => current.get(key) === value);
  }

  /** Runs `filling`, and lets other renders wait for its result. */
  *#share(key: string, inputs: Inputs, filling: Steps<Result>): Steps<Result> {
    let outcome: Awaited<Pending['outcome']> = 'aborted';
    let finish = (): void => {};
    const pending: Pending = { inputs, outcome: new Promise((resolve) => (finish = () => resolve(outcome))) };
    const all = this.#pending.get(key) ?? new Set();
    this.#pending.set(key, all.add(pending));
    try {
      return (outcome = yield* filling);
    } catch (error) {
      if (!(error instanceof TileworkError && error.code === 'ABORTED')) outcome = 'failed';
      throw error;
    } finally {
      all.delete(pending);
      if (all.size === 0) this.#pending.delete(key);
      finish();
    }
  }

  #save(render: RenderState, query: EntryQuery, entry: Entry, first: Entry | undefined): void {
    const isVariation = first?.inputs.length === entry.inputs.length && first.digest !== entry.digest;
    const key = isVariation ? keyOf(query, entry.digest) : keyOf(query);
    const writing = this.#store.write(key, JSON.stringify(entry), Math.min(query.lifetime, LONGEST));
    if (!writing) return;
    // A serverless or edge host stops all work once it has the response, unless it is told to wait.
    if (render.options.waitUntil) render.options.waitUntil(writing);
    else render.stateOf(PENDING_WRITES).push(writing);
  }
}

function keyOf({ name, key, variant }: EntryQuery, ...digest: string[]): string {
  return storeKey('output', name, key, variant, ...digest);
}
