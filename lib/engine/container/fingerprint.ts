// An application's fingerprint identifies its files and definitions. Processes that share a cache store share entries
// only while their fingerprints are equal.

import { describeSetup } from '../features/cache/serialize.js';
import type { FileContent, ResourceLoader } from '../files/loader.js';
import { extensionOf } from '../files/paths.js';
import { digest } from '../model/digest.js';
import { orderOf } from '../values/decimal.js';

/**
 * A loader that can give a digest of its templates, definitions and messages. A file counts as it was when it was read,
 * since templates are compiled on first use and the disk may have changed since.
 */
export class DigestingLoader implements ResourceLoader {
  /** For each file, the digest of each version that has been read. */
  readonly #versions = new Map<string, Set<string>>();
  #hasReadAll = false;
  #digest: string | undefined;

  constructor(
    private readonly loader: ResourceLoader,
    private readonly extensions: ReadonlySet<string>,
  ) {}

  read(path: string): FileContent | undefined {
    const content = this.loader.read(path);
    if (content == null) return undefined;
    const versions = this.#versions.get(path) ?? new Set();
    const version = digest(content);
    if (!versions.has(version)) this.#digest = undefined;
    this.#versions.set(path, versions.add(version));
    return content;
  }

  exists(path: string): boolean {
    return this.loader.exists?.(path) ?? this.read(path) !== undefined;
  }

  list(): Iterable<string> {
    return this.loader.list();
  }

  get digest(): string {
    if (!this.#hasReadAll) this.#readAll();
    if (this.#digest === undefined) {
      const byPath = [...this.#versions].sort(([a], [b]) => orderOf(a, b));
      this.#digest = digest(JSON.stringify(byPath.map(([path, versions]) => [path, ...versions])));
    }
    return this.#digest;
  }

  #readAll(): void {
    for (const path of this.loader.list()) {
      if (this.#versions.has(path) || !this.extensions.has(extensionOf(path))) continue;
      try {
        this.read(path);
      } catch {
        // No page can use this file. One that tries to gets the error.
      }
    }
    this.#hasReadAll = true;
  }
}

/** Returns a function that gives the fingerprint of some loaders' files, and of definitions that come from no file. */
export function fingerprintOf(loaders: readonly DigestingLoader[], definitions: unknown): () => string {
  let definitionsDigest: string | undefined;
  return () => {
    definitionsDigest ??= digest(describeSetup(definitions));
    return [definitionsDigest, ...loaders.map((loader) => loader.digest)].join();
  };
}
