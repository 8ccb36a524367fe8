import type { FindEncoding } from '../files/encoding.js';
import type { Limits } from '../model/limits.js';
import type { Position } from '../model/position.js';
import type { Expression } from './expression.js';
import type { Output, Text } from './node.js';
import type { CompiledTag, Library } from './tag.js';

/** A template as a front end reads it, before its tags are compiled. */
export type Syntax = Text | Output | Element;

export interface Element {
  readonly kind: 'element';
  /** As written, such as `c:if`. */
  readonly written: string;
  readonly name: string;
  readonly tag: CompiledTag;
  readonly attributes: ReadonlyMap<string, Expression>;
  readonly children: Syntax[];
  readonly at: Position;
}

export interface ParseContext {
  readonly limits: Limits;
  /** Later ones win. */
  readonly libraries: readonly Library[];
  /** For a language that looks for variants of a file. */
  readonly files: { exists(path: string): boolean; list(): Iterable<string> };
  /** The text of a template. `declared` finds the encoding that the file names, in its bytes read as ASCII. */
  read(path: string, declared?: FindEncoding): string;
}
