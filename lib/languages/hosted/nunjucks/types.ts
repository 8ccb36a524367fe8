// Nunjucks, as far as we use it.

import type { NamedValues } from '../engine.js';

export type Filter = (this: unknown, ...args: unknown[]) => unknown;

/** Nunjucks' callback for a result. */
export type Done = (error: unknown, result?: unknown) => void;

/** The functions that Nunjucks' compiled code calls. */
export interface Runtime {
  readonly SafeString: new (text: string) => object;
  readonly Frame: new () => object;
  suppressValue(value: unknown, autoescape: boolean): unknown;
  memberLookup(owner: unknown, ...rest: unknown[]): unknown;
  inOperator(wanted: unknown, list: unknown): boolean;
}

export type RootRender = (
  environment: unknown,
  context: { ctx: NamedValues },
  frame: unknown,
  runtime: Runtime,
  done: Done,
) => void;

export interface NunjucksTemplate {
  readonly env: Environment;
  readonly path?: string;
  rootRenderFunc: RootRender;
  _compile(): void;
  render(...args: unknown[]): unknown;
  getExported(...args: unknown[]): unknown;
}

export type TemplateClass = new (
  source: string,
  environment?: Environment,
  path?: string,
  eager?: boolean,
) => NunjucksTemplate;

export interface Environment {
  readonly opts: object;
  readonly globals: object;
  readonly filters: Readonly<Record<string, Filter>>;
  readonly tests: Readonly<Record<string, Filter>>;
  readonly asyncFilters: readonly string[];
  extensionsList: readonly object[];
  getFilter(name: string): Filter;
  getTest(name: string): Filter;
  getExtension(name: string): Record<string, Filter>;
  getTemplate(name: unknown, ...rest: unknown[]): NunjucksTemplate;
}
