// What the host asks of another package's template engine. Each engine has an adapter in this folder that supplies it.

import type { Position } from '../../engine/plugin.js';

/** A template's variables, or the named arguments of a call. */
export type NamedValues = Record<string, unknown>;

/** A template gives a promise only if it has to wait. */
export type Output = string | Promise<string>;

/** `passed` is what the engine itself hands from one of its templates to the next. */
export type Template = (variables: NamedValues, passed?: object) => Output;

/** What an engine's error says. Without a line, the error is where the host last knew the engine to be. */
export interface ErrorFacts extends Partial<Position> {
  readonly reason?: string | undefined;
  /** For an engine that compiles its includes itself, while it runs. */
  readonly isSyntax?: boolean;
}

/** One engine at work, until the files are reloaded. */
export interface Engine<Compiled extends Template = Template> {
  compile(source: string, path: string): Compiled;
  /** `file` is the one that the engine was last known to be in. */
  factsOf(error: Error, file: string): ErrorFacts;
}

/** For the line or the column in an engine's message. */
export function optionalNumber(digits: string | undefined): number | undefined {
  return digits === undefined ? undefined : Number(digits);
}
