import type { Position } from '../../engine/plugin.js';
import type { Host } from './host.js';

export type Variables = Record<string, unknown>;

/** A template gives a promise only if it has to wait. */
export type Output = string | Promise<string>;

/** `passed` is what the engine itself hands from one of its templates to the next. */
export type Template = (variables: Variables, passed?: object) => Output;

/** What an engine's error says. Without a line, the error is where the host last knew the engine to be. */
export interface Fault extends Partial<Position> {
  readonly reason?: string | undefined;
  /** For an engine that compiles its includes itself, while it runs. */
  readonly isSyntax?: boolean;
}

/** One engine at work, until the files are reloaded. */
export interface Engine {
  compile(source: string, path: string): Template;
  faultOf?(error: Error): Fault;
}

/** A template language that another package implements. */
export interface Language<Given = never> {
  readonly title: string;
  readonly package: string;
  readonly extensions: readonly string[];
  /** An include without `./` is looked for at the root before it is looked for beside the current file. */
  readonly rootFirst?: boolean;
  /** It is given Markup as it is. */
  readonly knowsMarkup?: boolean;
  /** The engine's options that would go round the loader or the cache. */
  readonly reserved: readonly string[];
  /** Whether it is the package, or an instance that may stand in for it. */
  accepts(given: Readonly<Record<string, unknown>>): boolean;
  start(given: Given, options: Readonly<Record<string, unknown>>, host: Host): Engine;
}

export function numberOf(digits: string | undefined): number | undefined {
  return digits === undefined ? undefined : Number(digits);
}
