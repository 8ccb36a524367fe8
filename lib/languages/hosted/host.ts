import { LRUCache } from 'lru-cache';
import {
  exceeded,
  extensionOf,
  isErrorObject,
  isThenable,
  messageOf,
  RendererApi,
  resolvePath,
  TileworkError,
  type ErrorCode,
  type Files,
  type Limits,
  type Position,
  type RendererContext,
} from '../../engine/plugin.js';
import { FileRun, type Location } from './frame.js';
import type { Engine, Language, Output, Template, Variables } from './language.js';
import { present } from './values.js';
import { noteLazy } from './variables.js';

export interface Setup {
  readonly engine: unknown;
  readonly options: Readonly<Record<string, unknown>>;
  readonly extensions: readonly string[];
  readonly folders: readonly string[];
}

/**
 * What stands between one engine and Tilework: its files, its compiled templates and its errors. `fileRun` is the run
 * that the engine is in, and holds only until the engine waits, since other pages render meanwhile. Code that goes on
 * after a wait must `enter` its own frame again.
 */
export class Host {
  fileRun = new FileRun(undefined, 0, { file: '/' });
  #files!: Files;
  readonly #engine: Engine;
  readonly #templates = new Map<string, Template>();
  /** The name of an include may come from a request. */
  readonly #found = new LRUCache<string, string>({ max: 5000 });

  constructor(
    private readonly language: Language,
    private readonly setup: Setup,
    readonly limits: Limits,
  ) {
    this.#engine = language.start(setup.engine as never, setup.options, this);
  }

  get tile(): RendererContext {
    return this.fileRun.tile;
  }

  get file(): string {
    return this.fileRun.at.file;
  }

  render(path: string, tile: RendererContext): Output {
    this.#files = RendererApi.filesOf(tile);
    const variables = RendererApi.variablesOf(tile, (markup) =>
      this.language.knowsMarkup ? markup : present(tile, markup),
    );
    // A helper may render another page of the same container, whose depth then counts on from the helper's.
    const fileRun = new FileRun(tile, this.fileRun.depth, { file: path });
    return this.enter(fileRun, () => this.#run(path, noteLazy(variables)));
  }

  /** Runs a file as a part of the current template. */
  include(path: string, variables: Variables, passed?: object): Output {
    this.fileRun.countInclude();
    return this.#run(path, variables, passed);
  }

  #run(path: string, variables: Variables, passed?: object): Output {
    const template = this.template(path);
    const fileRun = this.#frameFor(path);
    const output = this.enterOrFail(fileRun, () => template(variables, passed));
    if (!isThenable(output)) return output;
    return output.then(undefined, (error: unknown) => Promise.reject(this.failure(error, fileRun.at)));
  }

  template(path: string): Template {
    let template = this.#templates.get(path);
    if (!template) {
      const source = this.read(path);
      template = this.enterOrFail(this.#frameFor(path), () => this.#engine.compile(source, path), 'TEMPLATE_SYNTAX');
      this.#templates.set(path, template);
    }
    return template;
  }

  read(path: string): string {
    return this.#files.read(path);
  }

  exists(path: string): boolean {
    return this.#files.exists(path);
  }

  enter<T>(fileRun: FileRun, work: () => T): T {
    const outer = this.fileRun;
    this.fileRun = fileRun;
    try {
      return work();
    } finally {
      this.fileRun = outer;
    }
  }

  /** For an include that the engine runs itself: does `work` in a new frame for that file. */
  within<T>(path: string, work: () => T): T {
    this.fileRun.countInclude();
    return this.enterOrFail(this.#frameFor(path), work);
  }

  #frameFor(path: string): FileRun {
    const fileRun = this.fileRun.child({ file: path });
    this.checkDepth(fileRun.depth);
    return fileRun;
  }

  checkDepth(depth: number): void {
    if (depth > this.limits.tileDepth) throw exceeded(this.limits, 'tileDepth', 'The nesting of includes');
  }

  /** Like `enter`, and an error is placed where the frame has got to. */
  enterOrFail<T>(fileRun: FileRun, work: () => T, code?: ErrorCode): T {
    const outer = this.fileRun;
    this.fileRun = fileRun;
    try {
      return work();
    } catch (error) {
      throw this.failure(error, fileRun.at, code);
    } finally {
      this.fileRun = outer;
    }
  }

  /** The file that an include means. If there is none, it is the first that was tried, and reading it says so. */
  find(name: unknown, from = this.file): string {
    const key = `${from}\0${String(name)}`;
    const known = this.#found.get(key);
    if (known !== undefined) return known;
    const paths = this.#candidates(String(name), from);
    const found = paths.find((path) => this.exists(path));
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

  /** An engine's error as Tilework's. It is at `last`, unless it names a place itself. */
  failure(error: unknown, last: Location, code: ErrorCode = 'RENDER_FAILED'): TileworkError {
    const ours = oursIn(error);
    const fault = isErrorObject(error) && ours?.file === undefined ? this.#engine.faultOf?.(error) : undefined;
    const named: Partial<Position> = fault ?? ours ?? {};
    const { file = last.file, line, column } = named.file || named.line ? named : last;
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
