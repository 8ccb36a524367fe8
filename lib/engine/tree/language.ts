// What the compiler asks of a language.

import type { FindEncoding } from '../files/encodings/decode.js';
import type { Files } from '../files/files.js';
import { extensionOf } from '../files/paths.js';
import type { Limits } from '../model/limits.js';
import type { Position } from '../model/position.js';
import type { GetterSource } from '../values/members.js';
import type { Expression } from './expression.js';
import type { ParseContext, Syntax } from './syntax.js';
import type { Library } from './tag.js';

export interface TemplateLanguage {
  readonly extensions: readonly string[];
  /** True if it also reads the templates whose extension no language has, and the option `extensions` allows. */
  readonly isDefault?: boolean;
  parse(path: string, context: ParseContext): Syntax[];
  /** The properties that values have besides their own, such as `empty`, for the tags in its templates to read. */
  readonly getters?: GetterSource;
  /** Finds the encoding that a file declares. The default language's also applies to the files of other languages. */
  readonly declaredEncoding?: FindEncoding;
  /** The file that runs where `path` is named, if the language may choose another, such as a translation. */
  fileFor?(path: string, files: Pick<Files, 'exists' | 'list'>): string;
  /** The paths that have no file of their own, but that can be named because `fileFor` gives one for them. */
  impliedPaths?(files: Pick<Files, 'exists' | 'list'>): string[];
}

/** Parses the `expression` of an attribute, without its prefix. */
export type ExpressionLanguage = (source: string, options: ParseOptions) => Expression;

/** What the parser of an expression is given. */
export interface ParseOptions extends Partial<FunctionLookup> {
  readonly limits: Limits;
  readonly libraries?: readonly Library[];
  /** The position of an offset in the source. */
  readonly at: (offset: number) => Position;
  /** Called with the offset of each name and literal, so that it can throw if there are too many. */
  readonly countNode?: ((offset: number) => void) | undefined;
  /** The keys of what the pattern captures, where the expression is in a pattern's definition. */
  readonly placeholders?: readonly string[] | undefined;
}

export interface FunctionLookup {
  /** Finds the function `prefix:name`. The prefix of a bare name is empty. */
  readonly functions: (prefix: string, name: string) => CompileCall | undefined;
  /** The name of every function as it is written, for hints. */
  readonly functionNames: () => Iterable<string>;
}

/** Gives the code for a call of a function, from the code for its arguments. */
export type CompileCall = (args: Expression[]) => Expression;

export function languageOf(path: string, languages: readonly TemplateLanguage[]): TemplateLanguage | undefined {
  const extension = extensionOf(path);
  return languages.findLast(({ extensions }) => extensions.includes(extension)) ?? defaultLanguageOf(languages);
}

export function defaultLanguageOf(languages: readonly TemplateLanguage[]): TemplateLanguage | undefined {
  return languages.findLast(({ isDefault }) => isDefault);
}
