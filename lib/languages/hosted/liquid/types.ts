// LiquidJS, as far as we use it.

import type { NamedValues } from '../engine.js';

/** Liquid renders with generators, which yield other generators, promises and plain values. */
export type Coroutine<Result = unknown> = Generator<unknown, Result, unknown>;

export interface Token {
  readonly file?: string;
  readonly input: string;
  readonly args: string;

  getPosition(): [number, number];
}

export interface LiquidContext {
  bottom(): NamedValues;
  spawn(scope?: unknown): LiquidContext;
  readProperty(owner: unknown, key: unknown): unknown;
}

export interface Emitter {
  readonly buffer: unknown;
  write(value: unknown): void;
}

/** What a filter has as `this`. */
export interface FilterCall {
  readonly context: LiquidContext;
}

export type Handler = (this: FilterCall, ...args: unknown[]) => unknown;
export type Filter = Handler | { readonly handler: Handler; readonly raw: boolean };
export type Operator = (...args: unknown[]) => unknown;

export interface OutputTemplate {
  readonly value: { readonly filters: unknown[]; value(context: LiquidContext, lenient: boolean): unknown };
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
    case: new (...args: unknown[]) => OutputTemplate;
    capture: new () => { variable: string; templates: object[]; render(context: LiquidContext): Coroutine };
  };
  readonly renderer: {
    renderTemplates(templates: Iterable<object>, context: LiquidContext, emitter?: Emitter): Coroutine;
  };
  parse(source: string, path?: string): OutputTemplate[];
  _render(template: unknown, variables: NamedValues, options: object): Coroutine;
  _parsePartialFile(...args: unknown[]): Coroutine;
  _parseLayoutFile(...args: unknown[]): Coroutine;
  registerTag(name: string, tag: object): void;
}
