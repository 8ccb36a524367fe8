import { LRUCache } from 'lru-cache';
import { messageOf, TileworkError } from '../../model/errors.js';
import { isAwaitable, settle, type Task } from '../../render/task.js';

/** Any Keyv instance is one. */
export interface CacheStore {
  get(key: string): unknown;
  set(key: string, value: string, lifetime: number): unknown;
}

export interface CacheOptions {
  /** For a cache that several processes share. */
  readonly store?: CacheStore | undefined;
  /** The size of the default store. */
  readonly maxBytes?: number | undefined;
  /** How many milliseconds a page waits for the store. */
  readonly timeout?: number | undefined;
}

/** How many milliseconds a store is left alone after a read has failed, and the least time between two reports. */
const PAUSE = 1000;

const DEFAULT_TIMEOUT = 250;
const DEFAULT_MAX_BYTES = 64 * 1024 * 1024;

/** The bytes that the default store needs for an entry besides its text. It also keeps a size above zero. */
const ENTRY_OVERHEAD = 100;

/** Talks to a store that may be slow, down, or quiet about its failures. */
export class StoreClient {
  #createdStore: CacheStore | undefined;
  #pausedUntil = 0;
  #noReportsUntil = 0;

  constructor(
    private readonly options: CacheOptions,
    private readonly onError: (error: TileworkError) => void,
  ) {}

  /** The default store is made on first use, since many applications cache nothing. */
  get #store(): CacheStore {
    this.#createdStore ??= this.options.store ?? memoryStore(this.options.maxBytes ?? DEFAULT_MAX_BYTES);
    return this.#createdStore;
  }

  /** The values of some keys, or undefined if the store cannot answer now. */
  *read(keys: readonly string[], sync: boolean): Task<unknown[] | undefined> {
    if (Date.now() < this.#pausedUntil) return undefined;
    const pause = (error: unknown): undefined => {
      this.#pausedUntil = Date.now() + PAUSE;
      this.#report(error);
    };
    const throwIfEmitted = watchErrors(this.#store);
    let answers: unknown[];
    try {
      answers = keys.map((key) => this.#store.get(key));
    } catch (error) {
      return pause(error);
    }
    if (!answers.some(isAwaitable)) return answers;
    const values = this.#withTimeout(Promise.all(answers)).then(throwIfEmitted).catch(pause);
    // A synchronous render cannot wait, but a failure of the read is still reported.
    return sync ? undefined : yield* settle(values);
  }

  /** Reports a failure, and never rejects. Returns a promise only if the write is still under way. */
  write(key: string, value: string, lifetime: number): Promise<void> | undefined {
    const report = (error: unknown): void => this.#report(error);
    try {
      const writing = this.#set(key, value, lifetime);
      return writing && this.#withTimeout(writing).catch(report);
    } catch (error) {
      report(error);
      return undefined;
    }
  }

  /** Gives a key a value that it never had, and rejects unless the store then shows a change. */
  async renew(key: string, lifetime: number): Promise<void> {
    const store = this.#store;
    const writeAndVerify = async (): Promise<void> => {
      const reading = store.get(key);
      // The default store changes at once, for a caller that does not wait.
      const before = isAwaitable(reading) ? await reading : reading;
      await this.#set(key, crypto.randomUUID(), lifetime);
      // Another process may have renewed the key since, so any new value will do.
      const after = await store.get(key);
      if (after == null || after === before) throw new Error('it did not keep what was written');
    };
    try {
      await this.#withTimeout(writeAndVerify());
    } catch (error) {
      throw storeFailure(error);
    }
  }

  #set(key: string, value: string, lifetime: number): Promise<void> | undefined {
    const throwIfEmitted = watchErrors(this.#store);
    const check = (result: unknown): void => {
      if (throwIfEmitted(result) === false) throw new Error('it refused the write');
    };
    const result = this.#store.set(key, value, lifetime);
    if (isAwaitable(result)) return Promise.resolve(result).then(check);
    check(result);
    return undefined;
  }

  #withTimeout<T>(answer: Promise<T>): Promise<T> {
    const { timeout = DEFAULT_TIMEOUT } = this.options;
    let timer: ReturnType<typeof setTimeout>;
    const timedOut = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error(`no answer within ${timeout} ms`)), timeout);
    });
    return Promise.race([answer, timedOut]).finally(() => clearTimeout(timer));
  }

  #report(error: unknown): void {
    if (Date.now() < this.#noReportsUntil) return;
    this.#noReportsUntil = Date.now() + PAUSE;
    this.onError(storeFailure(error));
  }
}

interface ErrorEmitter {
  on?(event: 'error', listener: (error: unknown) => void): unknown;
}

/**
 * How many errors each store has emitted, and the latest. A store gets one listener, however many containers use it.
 */
const emittedErrors = new WeakMap<CacheStore, { count: number; error?: unknown }>();

/**
 * Keyv's adapters emit an error in place of rejecting, so that a failed write looks done and a failed read looks like
 * an absent key. The result passes a value through, unless the store has emitted an error since this call.
 */
function watchErrors(store: CacheStore & ErrorEmitter): <T>(value: T) => T {
  const emitted = emittedErrors.get(store) ?? { count: 0 };
  if (!emittedErrors.has(store)) {
    emittedErrors.set(store, emitted);
    store.on?.('error', (error) => {
      emitted.count++;
      emitted.error = error;
    });
  }
  const { count } = emitted;
  return (value) => {
    if (emitted.count > count) throw emitted.error;
    return value;
  };
}

function storeFailure(error: unknown): TileworkError {
  return new TileworkError('CACHE_FAILED', `The cache store failed: ${messageOf(error)}`, { cause: error });
}

function memoryStore(maxSize: number): CacheStore {
  // The clock is looked up at each use, so that a test's fake timers move it.
  const entries = new LRUCache<string, string>({ maxSize, perf: { now: () => Date.now() }, ttlResolution: 0 });
  return {
    get: (key) => entries.get(key),
    set(key, value, ttl) {
      // A character may take two bytes.
      const size = 2 * (value.length + key.length) + ENTRY_OVERHEAD;
      if (size > maxSize) throw new Error(`an entry of ${size} bytes is larger than the option cache.maxBytes`);
      entries.set(key, value, { ttl, size });
    },
  };
}
