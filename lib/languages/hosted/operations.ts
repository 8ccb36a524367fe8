// Tiles' operations, such as `insertAttribute`, as each engine's functions or tags call them.

import {
  didYouMean,
  isPlainObject,
  POLICY,
  raw,
  TileworkError,
  toText,
  type InsertOptions,
  type Position,
  type RendererContext,
} from '../../engine/plugin.js';
import type { NamedValues } from './engine.js';
import type { Host } from './host.js';
import { fromEngineValue, toEngineValue } from './values.js';

const PUT_OPTIONS = ['attributes', 'puts'];
const ATTRIBUTE_OPTIONS = ['name', 'value', 'ignore', 'role', 'defaultValue', 'defaultValueRole', 'defaultValueType'];
const TILE_OPTIONS = ['template', 'templateType', 'role', 'preparer', ...POLICY, ...PUT_OPTIONS];

/** The Tiles operations, and the options of each. */
const OPTIONS = {
  insertAttribute: [...ATTRIBUTE_OPTIONS, ...POLICY, ...PUT_OPTIONS],
  getAsString: ATTRIBUTE_OPTIONS,
  importAttribute: ['name', 'ignore'],
  insertDefinition: ['name', ...TILE_OPTIONS],
  insertTemplate: TILE_OPTIONS,
};

export type Operation = keyof typeof OPTIONS;
export const OPERATIONS = Object.keys(OPTIONS) as Operation[];

export function isOperation(name: string): name is Operation {
  return Object.hasOwn(OPTIONS, name);
}

/** The option that may be given without its name. */
function subjectOptionOf(operation: Operation): 'name' | 'template' {
  return operation === 'insertTemplate' ? 'template' : 'name';
}

export function invalidCall(operation: string, reason: string, hint?: string): TileworkError {
  return new TileworkError('TAG_INVALID', `${operation} ${reason}`, { hint });
}

export function checkOptionNames(operation: string, given: object, known: readonly string[]): void {
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw invalidCall(
      operation,
      `has no option "${unknown}"`,
      didYouMean(unknown, known) ?? `Use ${known.join(', ')}.`,
    );
}

export function performOperation(
  tile: RendererContext,
  operation: Operation,
  given: NamedValues,
  at: Partial<Position>,
): unknown {
  checkOptionNames(operation, given, OPTIONS[operation]);
  const option = subjectOptionOf(operation);
  if (given[option] == null && !('value' in given)) throw invalidCall(operation, `needs a ${option}`);
  // A spread that adds keys is several times as slow in V8.
  const options: InsertOptions = Object.assign({}, given, { ignore: isTrue(given.ignore), at });
  // With a `value` the name may be absent. It is then empty, which is the same as none.
  return tile[operation](toText(given[option]), options);
}

export function isTrue(flag: unknown): boolean {
  return toText(flag) === 'true';
}

function mapValues(object: object, change: (value: unknown) => unknown): NamedValues {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));
}

/** An operation with its options in one object. */
function callOperation(host: Host, operation: Operation, subject: unknown, given: object): unknown {
  const options = mapValues(given, fromEngineValue);
  // An item of an imported list has no name.
  const isItem = typeof subject === 'object' && OPTIONS[operation].includes('value');
  if (subject != null) options[isItem ? 'value' : subjectOptionOf(operation)] = fromEngineValue(subject);
  if (options.attributes) options.attributes = mapValues(options.attributes, fromEngineValue);
  if (Array.isArray(options.puts)) options.puts = options.puts.map((put: object) => mapValues(put, fromEngineValue));
  return toEngineValue(host.tile, performOperation(host.tile, operation, options, { ...host.fileRun.at }));
}

/** An operation with keyword arguments, of which those that are no options are attributes of the new tile. */
export function callWithKeywords(host: Host, operation: Operation, subject: unknown, keywords: NamedValues): unknown {
  const known = OPTIONS[operation];
  const entries = Object.entries(keywords);
  const isAttribute = ([name]: [string, unknown]): boolean => name === 'name' || !known.includes(name);
  const others = known.includes('template') ? entries.filter(isAttribute) : [];
  if (others.length === 0) return callOperation(host, operation, subject, keywords);
  const options = Object.fromEntries(entries.filter((entry) => !isAttribute(entry)));
  const attributes = { ...Object.fromEntries(others), ...(options.attributes as object) };
  return callOperation(host, operation, subject, { ...options, attributes });
}

/** What a language whose expressions are JavaScript is given: the operations, and `asMarkup` for HTML that it has made. */
export const FUNCTIONS = [...OPERATIONS, 'asMarkup'] as const;

export type FunctionName = (typeof FUNCTIONS)[number];

export function callFunction(host: Host, name: FunctionName, subject: unknown, options = {}): unknown {
  if (name === 'asMarkup') return toEngineValue(host.tile, raw(subject));
  const usage = `Write ${name}(name, { … }).`;
  if (isPlainObject(subject)) throw invalidCall(name, 'takes its options second', usage);
  if (typeof options !== 'object') throw invalidCall(name, 'takes its options as an object', usage);
  return callOperation(host, name, subject, options);
}
