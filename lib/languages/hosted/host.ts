import { LRUCache } from 'lru-cache';
import {
  extensionOf,
  isErrorObject,
  isThenable,
  limitExceeded,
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
import type { Engine, NamedValues, Output, Template } from './engine.js';
import { FileRun, type FilePosition } from './file-run.js';
import { toEngineValue } from './values.js';
import { noteLazy } from './variables.js';

/** Adapts the template engine of another package. `Given` is that package, or the application's instance of it. */
export interface EngineAdapter<Given = never, Compiled extends Template = Template> {
  readonly title: string;
  readonly package: string;
  readonly extensions: readonly string[];
  /** An include without `./` is looked for at the root before it is looked for beside the current file. */
  readonly rootFirst?: boolean;
  /** It is given Markup as it is. */
  readonly knowsMarkup?: boolean;
  /** The engine's options that would bypass the loader or the cache. */
  readonly reserved: readonly string[];
  /** Whether it is the package, or an instance that may stand in for it. */
  accepts(given: Readonly<NamedValues>): boolean;
  start(given: Given, options: Readonly<NamedValues>, host: Host<Compiled>): Engine<Compiled>;
}

/** The application's settings for one engine. */
export interface Setup {
  readonly engine: unknown;
  readonly options: Readonly<NamedValues>;
  readonly extensions: readonly string[];
  readonly folders: readonly string[];
}

const MOST_KNOWN_INCLUDES = 5000;
/** How many causes deep one of our errors is looked for. They may run in a circle. */
const MOST_CAUSES = 10;

/**
 * What stands between one engine and Tilework: its files, its compiled templates and its errors. `fileRun` is the run
 * that the engine is in, and holds only until the engine waits, since other pages render meanwhile. Code that goes on
 * after a wait must return to its own with `runIn`.
 */
export class Host<Compiled extends Template = Template> {
  fileRun = new FileRun(undefined, 0, { file: '/' });
  readonly #engine: Engine<Compiled>;
  readonly #templates = new Map<string, Compiled>();
  /** Bounded, since the name of an include may come from a request. */
  readonly #includePaths = new LRUCache<string, string>({ max: MOST_KNOWN_INCLUDES });

  constructor(
    private readonly adapter: EngineAdapter<never, Compiled>,
    private readonly setup: Setup,
    private files: Files,
    readonly limits: Limits,
  ) {
    // `accepts` has checked the engine.
    this.#engine = adapter.start(setup.engine as never, setup.options, this);
  }

  get tile(): RendererContext {
    return this.fileRun.tile;
  }

  get file(): string {
    return this.fileRun.at.file;
  }

  render(path: string, tile: RendererContext): Output {
    this.files = RendererApi.filesOf(tile);
    const variables = RendererApi.variablesOf(tile, (markup) =>
      this.adapter.knowsMarkup ? markup : toEngineValue(tile, markup),
    );
    // A helper may render another page of the same container, whose depth then counts on from the helper's.
    const fileRun = new FileRun(tile, this.fileRun.depth, { file: path });
    return this.runIn(fileRun, () => this.#runFile(path, noteLazy(variables)));
  }

  /** Runs a file as a part of the current template. */
  include(path: string, variables: NamedValues, passed?: object): Output {
    this.fileRun.countInclude();
    return this.#runFile(path, variables, passed);
  }

  /** For an include that the engine runs itself: does `work` in a new run of that file. */
  runAsInclude<T>(path: string, work: () => T): T {
    this.fileRun.countInclude();
    return this.runConvertingErrors(this.#childRun(path), work);
  }

  #runFile(path: string, variables: NamedValues, passed?: object): Output {
    const template = this.template(path);
    const fileRun = this.#childRun(path);
    const output = this.runConvertingErrors(fileRun, () => template(variables, passed));
    if (!isThenable(output)) return output;
    return output.then(undefined, (error: unknown) => Promise.reject(this.convertError(error, fileRun.at)));
  }

  #childRun(path: string): FileRun {
    const fileRun = this.fileRun.child({ file: path });
    this.checkDepth(fileRun.depth);
    return fileRun;
  }

  checkDepth(depth: number): void {
    if (depth > this.limits.tileDepth) throw limitExceeded(this.limits, 'tileDepth', 'The nesting of includes');
  }

  /** Does `work` with `fileRun` as the current run. */
  runIn<T>(fileRun: FileRun, work: () => T): T {
    const outer = this.fileRun;
    this.fileRun = fileRun;
    try {
      return work();
    } finally {
      this.fileRun = outer;
    }
  }

  /** The same, and an error becomes Tilework's, with the position that the run has got to. */
  runConvertingErrors<T>(fileRun: FileRun, work: () => T, code?: ErrorCode): T {
    try {
      return this.runIn(fileRun, work);
    } catch (error) {
      throw this.convertError(error, fileRun.at, code);
    }
  }

  template(path: string): Compiled {
    const known = this.#templates.get(path);
    if (known) return known;
    const source = this.read(path);
    const compile = (): Compiled => this.#engine.compile(source, path);
    const template = this.runConvertingErrors(this.#childRun(path), compile, 'TEMPLATE_SYNTAX');
    this.#templates.set(path, template);
    return template;
  }

  read(path: string): string {
    return this.files.read(path);
  }

  exists(path: string): boolean {
    return this.files.exists(path);
  }

  /** The file that an include means. If there is none, it is the first that was tried, and reading it says so. */
  find(name: unknown, from = this.file): string {
    const key = `${from}\0${String(name)}`;
    const known = this.#includePaths.get(key);
    if (known !== undefined) return known;
    const paths = this.#candidates(String(name), from);
    const found = paths.find((path) => this.exists(path));
    this.#includePaths.set(key, found);
    return found ?? paths[0] ?? String(name);
  }

  #candidates(name: string, from: string): string[] {
    const endings = [...(extensionOf(name) ? [''] : []), extensionOf(from), ...this.setup.extensions];
    return this.#basesFor(name, from).flatMap((base) => endings.map((ending) => resolvePath(name + ending, base)));
  }

  /** The files and folders from which the name of an include may start, in the order in which they are tried. */
  #basesFor(name: string, from: string): string[] {
    if (/^\.{0,2}\//.test(name)) return [from];
    const roots = [...this.setup.folders.map((folder) => `/${folder}/`), '/'];
    return this.adapter.rootFirst ? [...roots, from] : [from, ...roots];
  }

  /** An engine's error as Tilework's. It is at `last`, unless it names a position itself. */
  convertError(error: unknown, last: FilePosition, code: ErrorCode = 'RENDER_FAILED'): TileworkError {
    const ours = tileworkErrorIn(error);
    const facts = isErrorObject(error) && ours?.file === undefined ? this.#engine.factsOf(error, last.file) : undefined;
    const named: Partial<Position> = facts ?? ours ?? {};
    const { file = last.file, line, column } = named.file || named.line ? named : last;
    const at = line ? { file, line, column: column ?? 1 } : { file };
    // Even one of ours is made anew, since engines write in the message of an error that passes through them.
    if (ours) return new TileworkError(ours.code, ours.reason, { ...ours, at, cause: ours.cause });
    const reason = `${this.adapter.title}: ${(facts?.reason ?? messageOf(error)).trim()}`;
    return new TileworkError(facts?.isSyntax ? 'TEMPLATE_SYNTAX' : code, reason, { at, cause: error });
  }
}

/** The TileworkError that an engine let through or wrapped. */
function tileworkErrorIn(error: unknown, depth = 0): TileworkError | undefined {
  if (error instanceof TileworkError) return error;
  if (!isErrorObject(error) || depth > MOST_CAUSES) return undefined;
  // Liquid has its own name for the cause.
  return tileworkErrorIn(error.cause ?? Reflect.get(error, 'originalError'), depth + 1);
}
