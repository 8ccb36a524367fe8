import type { Definition } from '../../model/definition.js';
import type { ScopeName } from '../../model/scopes.js';
import type { Problem } from './problems.js';

/**
 * The key of an invalidation mark, and its value. A store cannot be searched, so invalidating changes a mark, and an
 * entry is valid only while the marks are those that it was rendered under.
 */
export type Mark = readonly [key: string, value: unknown];

/** The kinds of thing that a cached tile may read besides the model. inputs.ts has a reader for each. */
export type InputKind =
  | 'user'
  | 'signedIn'
  | 'sessionId'
  | 'sessionObject'
  | 'session'
  | 'request'
  | 'application'
  | 'page'
  | 'key'
  | 'param'
  | 'header'
  | 'cookie'
  | 'url'
  | 'http'
  | 'assetUrl'
  | 'file'
  | 'outer';

/** Where a recording notes what its tile reads. */
export interface RecordedInputs {
  readonly hasKey: boolean;
  /** The template that inserted the tile. */
  readonly file: string | undefined;
  /** The names that were looked up in the request scope. */
  readonly requestVariables: readonly string[];
  add(input: string): void;
}

/** What a tile left for the rest of the page. */
export interface Effects {
  readonly variables: Partial<Record<ScopeName, Map<string, unknown>>>;
  readonly definitions: Map<string, Definition>;
}

/**
 * What a cached tile reads and does while it renders, besides writing. All of it also counts for the cached tiles
 * around it.
 */
export class Recording {
  readonly marks = new Map<string, unknown>();
  readonly effects: Effects = { variables: {}, definitions: new Map() };
  /** True if the tile caught an error or showed a fallback. Storing that output would make a brief failure last. */
  hidesFailure = false;
  /** True if the output must serve this render alone. */
  isPrivate = false;
  /** Why it is private, if the application should be told. */
  problem: Problem | undefined;
  /** Variables that the tile has set itself, so that their earlier values do not matter. */
  readonly #assigned = new Set<string>();
  /** What the loads inside the tile have returned. */
  readonly #loaded: object[] = [];
  #hasUntracedKey = false;

  constructor(
    readonly inputs: RecordedInputs,
    private readonly outer: Recording | undefined,
  ) {}

  /** Without a name, the tile has read all of that kind, as by a loop. */
  read(kind: InputKind, name?: string): void {
    this.readInput(name === undefined ? kind : `${kind}:${name}`);
  }

  readInput(input: string): void {
    const keyVariable = input.startsWith('key:') ? input.slice('key:'.length) : undefined;
    if (keyVariable !== undefined && this.#hasSetOrLoaded(keyVariable)) return this.readUntracedKey();
    if (this.#assigned.has(input)) return;
    this.inputs.add(input);
    this.outer?.readInput(input);
  }

  #hasSetOrLoaded(variable: string): boolean {
    return this.#assigned.has(`request:${variable}`) || this.#loaded.some((data) => variable in data);
  }

  /**
   * The key of a cached tile inside this one tells which variables of the model this one depends on. A key is untraced
   * if it was read from something made of those, such as a page variable, so that their names are not known.
   */
  readUntracedKey(): void {
    this.#hasUntracedKey = true;
  }

  /** An untraced key may come from any variable that the tile has read. A tile's own key stands for all of those. */
  addInputsOfUntracedKeys(): void {
    if (!this.#hasUntracedKey || this.inputs.hasKey) return;
    for (const name of this.inputs.requestVariables) {
      this.inputs.add(`key:${name}`);
      this.outer?.readInput(`key:${name}`);
    }
  }

  addLoaded(data: object): void {
    this.#loaded.push(data);
    this.outer?.addLoaded(data);
  }

  /** A path that is relative to the template which inserted the tile makes the tile depend on that template. */
  readRelativeTo(file: string | undefined): void {
    if (file === this.inputs.file) this.read('file');
  }

  setVariable(scope: ScopeName, name: string, value: unknown): void {
    (this.effects.variables[scope] ??= new Map()).set(name, value);
    this.#assigned.add(`${scope}:${name}`);
    this.outer?.setVariable(scope, name, value);
  }

  define(name: string, definition: Definition): void {
    this.effects.definitions.set(name, definition);
    this.outer?.define(name, definition);
  }

  /** A mark keeps its first value, so that an invalidation during the render makes the result invalid. */
  addMarks(marks: readonly Mark[]): void {
    for (const [key, value] of marks) if (!this.marks.has(key)) this.marks.set(key, value);
    this.outer?.addMarks(marks);
  }

  hideFailure(): void {
    this.hidesFailure = true;
    this.outer?.hideFailure();
  }

  /**
   * Keeps the output from every other render. Only the innermost tile gets the `problem`, so that it is reported once.
   */
  keepPrivate(problem?: Problem): void {
    this.isPrivate = true;
    this.problem ??= problem;
    this.outer?.keepPrivate();
  }
}

/** `object` itself or, in a cached tile, a view of it that records which of its properties are read. */
export function recordingReads<T extends object>(
  object: T,
  recording: Pick<Recording, 'read'> | undefined,
  kind: InputKind,
): T {
  if (!recording) return object;
  const record = (key: string | symbol): void => {
    if (typeof key === 'string') recording.read(kind, key);
  };
  return new Proxy(object, {
    get(target, key) {
      record(key);
      return Reflect.get(target, key);
    },
    has(target, key) {
      record(key);
      return Reflect.has(target, key);
    },
    getOwnPropertyDescriptor(target, key) {
      record(key);
      return Reflect.getOwnPropertyDescriptor(target, key);
    },
    ownKeys(target) {
      recording.read(kind);
      return Reflect.ownKeys(target);
    },
  });
}
