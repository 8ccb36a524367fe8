// A message as it is parsed. This is plain data, so that `tilework bundle` can carry it in place of the parser.

/** A string is the author's text. */
export type Pattern = readonly (string | Placeholder)[];

export type Placeholder = ValuePlaceholder | NumberPlaceholder | DatePlaceholder | Select | Plural | Count;

interface ValuePlaceholder {
  readonly kind: 'value';
  readonly name: string;
}

export interface NumberPlaceholder {
  readonly kind: 'number';
  readonly name: string;
  readonly options: Intl.NumberFormatOptions;
  /** What the value is multiplied by. */
  readonly scale?: number | undefined;
}

interface DatePlaceholder {
  readonly kind: 'date';
  readonly name: string;
  readonly options: Intl.DateTimeFormatOptions;
}

export interface Branches {
  /** By a value, by `=` and a number, or by a plural category. */
  readonly branches: ReadonlyMap<string, Pattern>;
  readonly other: Pattern;
}

interface Select extends Branches {
  readonly kind: 'select';
  readonly name: string;
}

export interface Plural extends Branches {
  readonly kind: 'plural';
  readonly name: string;
  readonly type: Intl.PluralRuleType;
  readonly offset: number;
}

/** The `#` in a branch of a plural. */
interface Count {
  readonly kind: 'count';
}

/** What is wrong with a message that does not parse. */
export interface SyntaxProblem {
  readonly problem: string;
  readonly hint?: string | undefined;
}

export type ParsedMessage = Pattern | SyntaxProblem;

const SYNTAX = /[{}]|''/;

/** A message for which this is false is only text. */
export function needsParsing(text: string): boolean {
  return SYNTAX.test(text);
}
