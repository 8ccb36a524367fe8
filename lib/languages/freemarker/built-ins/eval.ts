// `?eval` and `?eval_json`, which read a value from a string.

import {
  Authored,
  exactNumberOf,
  failExpression,
  leavesOf,
  quoted,
  templateList,
  TileworkError,
  toText,
} from '../../../engine/plugin.js';
import { TermReader } from '../parse/term-reader.js';
import type { Term } from '../parse/terms.js';
import { asText, type Formats } from '../runtime/formats.js';
import { calculate } from '../runtime/operators.js';
import { hashOf } from '../runtime/values.js';
import { COST, spend } from '../runtime/work.js';
import { takes, type BuiltIns } from './built-in.js';
import { readJson } from './json.js';

interface Input {
  readonly text: string;
  /** Makes a string that was read from the text. It is the author's only if all of the text is. */
  readonly string: (text: string) => unknown;
}

function inputOf(formats: Formats, value: unknown): Input {
  const source = asText(formats, value);
  const text = toText(source);
  spend(formats.render, text.length * COST.item, 'The work on strings');
  const isAuthors = leavesOf(source).every((leaf) => leaf instanceof Authored);
  return { text, string: (read) => (isAuthors ? new Authored(read) : read) };
}

function evalJson(formats: Formats, value: unknown): unknown {
  const { text, string } = inputOf(formats, value);
  return readJson(text, formats.render.environment.limits, { string, number: exactNumberOf });
}

/** `?eval`. The text may be a visitor's, so it is read as a literal, and nothing in it is looked up or called. */
function evalLiteral(formats: Formats, value: unknown): unknown {
  const input = inputOf(formats, value);
  return valueOfLiteral(parse(formats, input.text), input);
}

function parse({ render }: Formats, text: string): Term {
  const at = { file: '', line: 1, column: 1 };
  try {
    const reader = new TermReader({ text, limits: render.environment.limits, at: () => at }, 0);
    const term = reader.term();
    if (reader.next.kind !== 'end') reader.expected('the end of the text');
    return term;
  } catch (error) {
    // The position of the error is that of the built-in, and not one within the string.
    if (!(error instanceof TileworkError)) throw error;
    if (error.code === 'LIMIT_EXCEEDED') throw new TileworkError(error.code, error.reason, { hint: error.hint });
    return failExpression(`?eval cannot read ${quoted(text)}: ${error.reason}`);
  }
}

function valueOfLiteral({ kind, text, args, written }: Term, input: Input): unknown {
  const values = (): unknown[] => args.map((arg) => valueOfLiteral(arg, input));
  if (kind === 'string') return input.string(text);
  if (kind === 'number') return exactNumberOf(text);
  if (kind === 'boolean') return text === 'true';
  if (kind === 'list') return templateList(values());
  if (kind === 'hash') return hashOf(values());
  if (kind === 'group') return values()[0];
  if (kind === 'unary' && (text === '-' || text === '+')) return calculate(text, 0, values()[0]);
  throw new TileworkError('UNSUPPORTED', `FreeMarker's ?eval reads only literals, and ${quoted(written)} is not one`, {
    hint: 'Data is never evaluated. Read JSON with ?eval_json, and a variable of a computed name with .vars[name].',
  });
}

export const EVALS: BuiltIns = {
  eval: takes(0, 0, evalLiteral),
  eval_json: takes(0, 0, evalJson),
};
