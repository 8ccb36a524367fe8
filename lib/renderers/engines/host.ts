import { LRUCache } from 'lru-cache';
import { messageOf, TileworkError, type ErrorCode } from '../../core/errors.js';
import { exceeded, type Limits } from '../../core/limits.js';
import type { Position } from '../../core/position.js';
import { isErrorObject } from '../../core/realms.js';
import { extensionOf, resolvePath } from '../../resources/paths.js';
import type { RendererContext } from '../../runtime/renderer.js';
import type { Engine, Language, Template, Variables } from './language.js';
import { present } from './values.js';

export interface Setup {
  readonly engine: unknown;
  readonly options: Readonly<Record<string, unknown>>;
  readonly extensions: readonly string[];
  readonly folders: readonly string[];
}

/**
 * What stands between one engine and Tilework: its files, its compiled templates and its errors. An engine runs to
 * its end without waiting, so the tile and the file that it is at can be kept here.
 */
export class Host {
  tile!: RendererContext;
  file = '/';
  #depth = 0;
  readonly #engine: Engine;
  readonly #templates = new Map<string, Template>();
  /** The name of an include may come from a request. */
  readonly #found = new LRUCache<string, string>({ max: 5000 });

  constructor(
    private readonly language: Language,
    private readonly setup: Setup,
    private readonly limits: Limits,
  ) {
    this.#engine = language.start(setup.engine as never, setup.options, this);
  }

  render(path: string, tile: RendererContext): string {
    // A helper may render another page of the same container.
    const outer = this.tile;
    this.tile = tile;
    try {
      return this.run(path, tile.variables(this.language.knowsMarkup ? undefined : (markup) => present(tile, markup)));
    } finally {
      this.tile = outer;
    }
  }

  /** Runs a file as a part of the current template. */
  run(path: string, variables: Variables): string {
    const template = this.template(path);
    return this.within(path, () => template(variables));
  }

  template(path: string): Template {
    let template = this.#templates.get(path);
    if (!template) {
      const source = this.tile.read(path);
      template = this.within(path, () => this.#engine.compile(source, path), 'TEMPLATE_SYNTAX');
      this.#templates.set(path, template);
    }
    return template;
  }

  /** Does something in the name of a file, which is where a failure is then said to be. */
  within<T>(path: string, work: () => T, code: ErrorCode = 'RENDER_FAILED'): T {
    const outer = this.file;
    this.file = path;
    try {
      if (++this.#depth > this.limits.tileDepth) throw exceeded(this.limits, 'tileDepth', 'The nesting of includes');
      return work();
    } catch (error) {
      throw this.#failure(error, path, code);
    } finally {
      this.file = outer;
      this.#depth--;
    }
  }

  /** The file that an include means. If there is none, it is the first that was tried, and reading it says so. */
  find(name: unknown, from = this.file): string {
    const key = `${from}\0${String(name)}`;
    const known = this.#found.get(key);
    if (known !== undefined) return known;
    const paths = this.#candidates(String(name), from);
    const found = paths.find((path) => this.tile.exists(path));
    this.#found.set(key, found);
    return found ?? paths[0]!;
  }

  #candidates(name: string, from: string): string[] {
    const { extensions, folders } = this.setup;
    const roots = [...folders.map((folder) => `/${folder}/`), '/'];
    const bases = /^\.{0,2}\//.test(name) ? [from] : this.language.rootFirst ? [...roots, from] : [from, ...roots];
    const endings = [...(extensionOf(name) ? [''] : []), extensionOf(from), ...extensions];
    return bases.flatMap((base) => endings.map((ending) => resolvePath(name + ending, base)));
  }

  #failure(error: unknown, path: string, code: ErrorCode): TileworkError {
    const ours = oursIn(error);
    const fault = isErrorObject(error) && ours?.file === undefined ? this.#engine.faultOf?.(error) : undefined;
    const { file = path, line, column }: Partial<Position> = fault ?? ours ?? {};
    const at = line ? { file, line, column: column ?? 1 } : { file };
    // Even one of ours is made anew, since engines write in the message of an error that passes through them.
    if (ours) return new TileworkError(ours.code, ours.reason, { ...ours, at, cause: ours.cause });
    const reason = `${this.language.title}: ${(fault?.reason ?? messageOf(error)).trim()}`;
    return new TileworkError(fault?.isSyntax ? 'TEMPLATE_SYNTAX' : code, reason, { at, cause: error });
  }
}

/** The TileworkError that an engine let through or wrapped. */
function oursIn(error: unknown, depth = 0): TileworkError | undefined {
  if (error instanceof TileworkError) return error;
  if (!isErrorObject(error) || depth > 10) return undefined;
  return oursIn(error.cause ?? (error as { originalError?: unknown }).originalError, depth + 1);
}
