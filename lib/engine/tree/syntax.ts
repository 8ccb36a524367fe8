import type { FindEncoding } from '../files/encodings/decode.js';
import type { TemplateFormats } from '../files/encodings/templates.js';
import type { Files } from '../files/files.js';
import type { Limits } from '../model/limits.js';
import type { Position } from '../model/position.js';
import type { Expression } from './expression.js';
import type { Output, Text } from './node.js';
import type { Recovery } from './recovery.js';
import type { CompiledTag, Library } from './tag.js';

/** A template as its language's parser gives it, before the tags are compiled. */
export type Syntax = Text | Output | Element;

/** A tag in a template, with its body. */
export interface Element {
  readonly kind: 'element';
  /** The name as it is written, such as `c:if`. */
  readonly written: string;
  /** The name without its prefix. */
  readonly name: string;
  readonly tag: CompiledTag;
  readonly attributes: ReadonlyMap<string, Expression>;
  readonly children: Syntax[];
  readonly at: Position;
}

/** What the parser of a template language is given. */
export interface ParseContext extends Recovery, TemplateFormats {
  readonly limits: Limits;
  /** Where two have the same tag, the later one wins. */
  readonly libraries: readonly Library[];
  /** For a language that looks for variants of a file. */
  readonly files: Pick<Files, 'exists' | 'list'>;
  /** The text of a template. `declared` finds the encoding that the file names, in its bytes read as ASCII. */
  read(path: string, declared?: FindEncoding): string;
}
