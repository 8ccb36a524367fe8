import type { TileworkError } from '../model/errors.js';
import type { Limits } from '../model/limits.js';
import type { Captures, Definition, ExpressionSource } from '../model/definition.js';
import type { Position } from '../model/position.js';
import type { Catalogue, Definitions } from '../definitions/catalogue.js';
import type { OutputContext } from '../escape/contexts/output-context.js';
import type { TileCache } from '../features/cache/cache.js';
import type { Outline } from '../compose/reach.js';
import type { MessageOptions, RenderState } from './state.js';
import type { Preparer } from './preparers.js';
import type { RenderFunction } from './renderer.js';
import type { Frame } from './frame.js';
import type { Steps } from './steps.js';
import type { AttributeScope } from '../compose/attribute-scope.js';

/** A compiled template. It is a generator only if it calls something that may wait. */
export interface Program {
  readonly run: (render: RenderState, frame: Frame) => Steps | undefined;
  /** How many templates deep its inlined code goes. */
  readonly depth: number;
  /** What is still open at its end, if it does not end where it began. */
  readonly unclosed?: string | undefined;
  /** The same program without output, which looks ahead for loads. */
  readonly scout: () => Program;
}

export type Evaluate = (render: RenderState, frame: Frame, captures: Captures | undefined) => unknown;

/** Compiled code, by what it was compiled from. With no `outputContext`, a program writes into a capture. */
export interface Programs {
  template(path: string, outputContext: OutputContext | undefined): Program;
  /** The template with the tiles that `tile` names put in place, if that is possible and worth it. */
  inlined(
    path: string,
    outputContext: OutputContext | undefined,
    tile: AttributeScope,
    definitions: Definitions,
  ): Program | undefined;
  expression(expression: ExpressionSource, at: Position | undefined): Evaluate;
  outline(path: string): Outline;
}

/** The files of one generation. Paths are normalised. */
export interface Files {
  exists(path: string): boolean;
  list(): Iterable<string>;
  /** The bytes or text of any file, such as a message bundle. */
  content(path: string): Uint8Array | string | undefined;
  /** Throws unless the file is there and may be rendered. */
  check(path: string): void;
  /** The text of a template. */
  read(path: string): string;
}

/** A page that needs nothing but its program. */
export interface Shortcut {
  readonly roles: readonly string[] | undefined;
  readonly program: Program;
  readonly frame: Frame;
}

/** All that a render needs from its container. A reload makes a new one, so a render sees one state throughout. */
export interface Environment {
  readonly compat: boolean;
  readonly contextPath: string;
  readonly timeZone: string;
  readonly limits: Limits;
  /** The schemes that data may give a URL besides the built-in ones, in lower case. */
  readonly urlSchemes: readonly string[];
  /** `applicationScope`. */
  readonly globals: object | undefined;
  readonly messages: MessageOptions;
  readonly catalogue: Catalogue;
  readonly files: Files;
  readonly programs: Programs;
  readonly cache: TileCache;
  /** Counts the changes since the container started. */
  readonly revision: number;
  /** Identifies the templates, definitions and messages among the processes that share a cache store. */
  fingerprint(): string;
  readonly renderers: ReadonlyMap<string, RenderFunction>;
  /** The renderers of other template languages, by file extension. */
  readonly engines: ReadonlyMap<string, RenderFunction>;
  readonly untyped: RenderFunction;
  /** True while the built-in renderers are in place, which inlining relies on. */
  readonly inlines: boolean;
  readonly shortcuts: WeakMap<Definition, Shortcut | null>;
  readonly preparerNames: readonly string[];
  preparer(name: string): Preparer | undefined | PromiseLike<Preparer | undefined>;
  /** Where a page that starts with this template writes. */
  rootContextOf(path: string): OutputContext;
  /** The environment of the container of that name. */
  named(name: string): Environment;
  /** Keeps what `make` returns until the next reload. */
  memo<T>(key: string, make: () => T): T;
  onError(error: TileworkError): void;
  /** Runs each template that is not inlined. The preview marks tiles with it. */
  around?(render: RenderState, frame: Frame, path: string, steps: Steps): Steps;
}

/** Expressions with the same key have the same code. */
export function expressionKey({ source, captures }: ExpressionSource): string {
  return captures ? `${Object.keys(captures).join()}\0${source}` : source;
}
