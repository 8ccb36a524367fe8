import type { Variables } from '../language.js';

// LiquidJS, as far as we use it.

/** Liquid renders with generators, which yield other generators, promises and plain values. */
export type Work<Result = unknown> = Generator<unknown, Result, unknown>;

export interface Token {
  readonly file?: string;
  readonly input: string;
  readonly args: string;

  getPosition(): [number, number];
}

export interface Context {
  bottom(): Variables;
  spawn(scope?: unknown): Context;
  readProperty(owner: unknown, key: unknown): unknown;
}

export interface Emitter {
  readonly buffer: unknown;
  write(value: unknown): void;
}

/** What a filter has as `this`. */
export interface FilterCall {
  readonly context: Context;
}

export type Handler = (this: FilterCall, ...args: unknown[]) => unknown;
export type Filter = Handler | { readonly handler: Handler; readonly raw: boolean };
export type Operator = (...args: unknown[]) => unknown;

export interface Output {
  readonly value: { readonly filters: unknown[]; value(context: Context, lenient: boolean): unknown };
}

export interface Liquid {
  constructor: new (options: object) => Liquid;
  readonly options: {
    outputEscape?: Handler;
    operators: Readonly<Record<string, Operator>>;
    readonly outputDelimiterLeft: string;
    readonly outputDelimiterRight: string;
  };
  readonly filters: Record<string, Filter>;
  readonly tags: Record<string, object> & {
    case: new (...args: unknown[]) => Output;
    capture: new () => { variable: string; templates: object[]; render(context: Context): Work };
  };
  readonly renderer: { renderTemplates(templates: Iterable<object>, context: Context, emitter?: Emitter): Work };
  parse(source: string, path?: string): Output[];
  _render(template: unknown, variables: Variables, options: object): Work;
  _parsePartialFile(...args: unknown[]): Work;
  _parseLayoutFile(...args: unknown[]): Work;
  registerTag(name: string, tag: object): void;
}
