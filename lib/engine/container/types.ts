import type { DefinitionsInput } from '../definitions/read/input-types.js';
import type { TileworkError } from '../model/errors.js';
import type { Markup } from '../model/markup.js';
import type { RenderOptions } from '../render/options.js';

/** A definition as it is declared, or a page that is found by its file. */
export interface DefinitionInfo {
  readonly name: string;
  readonly pattern: boolean;
  readonly extends: string | undefined;
  readonly template: string | undefined;
  readonly description: string | undefined;
  readonly file: string | undefined;
  readonly line: number | undefined;
}

/** Renders pages. `Name` is any string, except in a bundle, whose names are known. */
export interface Container<Name extends string = string> {
  render(name: Name, model?: object, options?: RenderOptions): Promise<string>;
  /** Fails with `MUST_WAIT` if the page needs to wait. */
  renderSync(name: Name, model?: object, options?: RenderOptions): string;
  stream(name: Name, model?: object, options?: RenderOptions): ReadableStream<Uint8Array>;
  renderTemplate(path: string, model?: object, options?: RenderOptions): Promise<string>;
  renderTemplateSync(path: string, model?: object, options?: RenderOptions): string;
  streamTemplate(path: string, model?: object, options?: RenderOptions): ReadableStream<Uint8Array>;
  /** Whether a definition has this name, a pattern matches it, or a file is the page of this name. */
  has(name: string, options?: RenderOptions): boolean;
  /** Whether this path is a template that may be rendered. */
  hasTemplate(path: string): boolean;
  /** A definition's own `contentType`, or else what its template's extension implies. Also takes a template's path. */
  contentType(name: string, options?: RenderOptions): string;
  /**
   * The named definitions of a locale, patterns included, in the order of their files, and then the pages that are
   * found by their files. Not the ready-made layouts.
   */
  list(options?: RenderOptions): DefinitionInfo[];
  /** The locales that have definitions or message bundles of their own. */
  readonly locales: readonly string[];
  /** Adds or replaces definitions. They last through reloads. */
  define(definitions: DefinitionsInput, options?: { readonly locale?: string }): void;
  /** Discards cached tiles: all of them, those of one name, or those of one name and key. */
  invalidate(name?: string, key?: unknown): Promise<void>;
  /** Settles once async sources and modules have loaded and the watcher has started. `render` and `stream` await it. */
  ready(): Promise<void>;
  /** Reads the files and the sources again. If that fails, nothing changes. */
  reload(): Promise<void>;
  close(): Promise<void>;
  /** @internal The option `contextPath`, for the adapters. A bundle made by Tilework 0.1 lacks this and `report`. */
  readonly contextPath?: string;
  /** @internal The kinds of file that are pages without a definition. Undefined until the container has loaded. */
  readonly pageFiles?: readonly { readonly extension: string }[] | undefined;
  /** @internal Hands an error to `onError`. */
  readonly report?: (error: TileworkError) => void;
  /** @internal Markup that gets no nonce. The container makes it, since a bundle knows only its own classes. */
  readonly rendererText?: (text: string) => Markup;
  /** @internal Under `watch`, why the files as they were last saved are not the ones in use. */
  readonly refusedSave?: TileworkError | undefined;
}
