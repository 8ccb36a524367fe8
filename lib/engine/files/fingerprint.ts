import { describeSetup } from '../features/cache/serialize.js';
import { digest } from '../model/digest.js';
import type { ResourceLoader } from './loader.js';
import { extensionOf } from './paths.js';

/**
 * A loader that can give a digest of its templates, definitions and messages. Processes that share a cache store share
 * entries only while their digests are equal. A file counts as it was when it was read, since templates are compiled
 * on first use and the disk may have changed since.
 */
export class DigestingLoader implements ResourceLoader {
  readonly #files = new Map<string, Set<string>>();
  #isListed = false;
  #digest: string | undefined;

  constructor(
    private readonly loader: ResourceLoader,
    private readonly extensions: ReadonlySet<string>,
  ) {}

  read(path: string): Uint8Array | string | undefined {
    const content = this.loader.read(path);
    if (content == null) return undefined;
    const versions = this.#files.get(path) ?? new Set();
    const version = digest(content);
    if (!versions.has(version)) this.#digest = undefined;
    this.#files.set(path, versions.add(version));
    return content;
  }

  exists(path: string): boolean {
    return this.loader.exists?.(path) ?? this.read(path) !== undefined;
  }

  list(): Iterable<string> {
    return this.loader.list();
  }

  get digest(): string {
    if (!this.#isListed) this.#readAll();
    return (this.#digest ??= digest(
      JSON.stringify([...this.#files.keys()].sort().map((path) => [path, ...(this.#files.get(path) ?? [])])),
    ));
  }

  #readAll(): void {
    for (const path of this.loader.list()) {
      if (this.#files.has(path) || !this.extensions.has(extensionOf(path))) continue;
      try {
        this.read(path);
      } catch {
        // No page can use this file. One that tries to is told why.
      }
    }
    this.#isListed = true;
  }
}

/** Returns a function that identifies the files of some loaders, and definitions that come from no file. */
export function fingerprinter(loaders: readonly DigestingLoader[], definitions: unknown): () => string {
  let ofDefinitions: string | undefined;
  return () => {
    ofDefinitions ??= digest(describeSetup(definitions));
    return [ofDefinitions, ...loaders.map((loader) => loader.digest)].join();
  };
}
