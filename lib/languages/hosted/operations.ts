import {
  didYouMean,
  isPlain,
  POLICY,
  TileworkError,
  toText,
  type InsertOptions,
  type Position,
  type RendererContext,
} from '../../engine/plugin.js';
import type { Host } from './host.js';
import type { Variables } from './language.js';
import { finished, present, restore } from './values.js';

const PUTS = ['attributes', 'puts'];
const ATTRIBUTE = ['name', 'value', 'ignore', 'role', 'defaultValue', 'defaultValueRole', 'defaultValueType'];
const TILE = ['template', 'templateType', 'role', 'preparer', ...POLICY, ...PUTS];

/** The Tiles operations, and the options of each. The first is the one that may be given without its name. */
export const OPTIONS = {
  insertAttribute: [...ATTRIBUTE, ...POLICY, ...PUTS],
  getAsString: ATTRIBUTE,
  importAttribute: ['name', 'ignore'],
  insertDefinition: ['name', ...TILE],
  insertTemplate: TILE,
};

export type Operation = keyof typeof OPTIONS;
export const OPERATIONS = Object.keys(OPTIONS) as Operation[];

export function invalid(operation: string, reason: string, hint?: string): TileworkError {
  return new TileworkError('TAG_INVALID', `${operation} ${reason}`, { hint });
}

export function checkNames(operation: string, given: object, known: readonly string[]): void {
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw invalid(operation, `has no option "${unknown}"`, didYouMean(unknown, known) ?? `Use ${known.join(', ')}.`);
}

export function perform(tile: RendererContext, operation: Operation, given: Variables, at: Partial<Position>): unknown {
  checkNames(operation, given, OPTIONS[operation]);
  const [first = ''] = OPTIONS[operation];
  if (given[first] == null && !('value' in given)) throw invalid(operation, `needs a ${first}`);
  const subject = given[first] == null ? undefined : toText(given[first]);
  // A spread that adds keys is several times as slow in V8.
  const options: InsertOptions = Object.assign({}, given, { ignore: isTrue(given.ignore), at });
  return operation === 'insertAttribute' ? tile.insertAttribute(subject, options) : tile[operation](subject!, options);
}

export function isTrue(flag: unknown): boolean {
  return toText(flag) === 'true';
}

function mapValues(object: object, change: (value: unknown) => unknown): Variables {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));
}

/** An operation with its options in one object. */
export function call(host: Host, operation: Operation, subject: unknown, given: object): unknown {
  const options = mapValues(given, restore);
  // An item of an imported list has no name.
  const isItem = typeof subject === 'object' && OPTIONS[operation].includes('value');
  if (subject != null) options[isItem ? 'value' : OPTIONS[operation][0]!] = restore(subject);
  if (options.attributes) options.attributes = mapValues(options.attributes, restore);
  if (Array.isArray(options.puts)) options.puts = options.puts.map((put: object) => mapValues(put, restore));
  return present(host.tile, perform(host.tile, operation, options, { ...host.fileRun.at }));
}

/** An operation with keyword arguments, of which those that are no options are attributes of the new tile. */
export function callWithKeywords(host: Host, operation: Operation, subject: unknown, keywords: Variables): unknown {
  const known = OPTIONS[operation];
  const entries = Object.entries(keywords);
  const others = known.includes('template') ? entries.filter(([name]) => name === 'name' || !known.includes(name)) : [];
  if (others.length === 0) return call(host, operation, subject, keywords);
  const options = Object.fromEntries(entries.filter((entry) => !others.includes(entry)));
  const attributes = { ...Object.fromEntries(others), ...(options.attributes as object) };
  return call(host, operation, subject, { ...options, attributes });
}

/** What a language whose expressions are JavaScript is given: the operations, and `asMarkup` for HTML that it has made. */
export const FUNCTIONS = [...OPERATIONS, 'asMarkup'] as const;

export type FunctionName = (typeof FUNCTIONS)[number];

export function callFunction(host: Host, name: FunctionName, subject: unknown, options = {}): unknown {
  if (name === 'asMarkup') return finished(host.tile, subject);
  const usage = `Write ${name}(name, { … }).`;
  if (isPlain(subject)) throw invalid(name, 'takes its options second', usage);
  if (typeof options !== 'object') throw invalid(name, 'takes its options as an object', usage);
  return call(host, name, subject, options);
}
