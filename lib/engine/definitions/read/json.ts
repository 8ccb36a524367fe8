import { JsonCollection, type JsonEntry } from '../../files/json-tree.js';
import { parseJsonTree } from '../../files/json.js';
import type { NamedDefinition } from '../../model/definition.js';
import { locator, type Position } from '../../model/position.js';
import { nearestName } from '../../model/suggest.js';
import { DefinitionBuilder, syntaxError } from './builder.js';
import { attributeValueOf, membersOf } from './entries.js';
import { InputReader } from './input.js';
import type { ReadOptions } from './options.js';

export function readJson(file: string, text: string, options: ReadOptions): NamedDefinition[] {
  const builder = new DefinitionBuilder(options);
  const root = parse(text, locator(file, text), options);
  const members = membersOf(root) ?? [];
  // As in XML, a definition may be declared again.
  reportRepeatedKeys(root, builder, members.find(({ key }) => key === 'definitions')?.value);
  // A key that is nearly "definitions" is better reported as a misspelling, further on.
  if (!members.some(({ key }) => key === 'definitions' || nearestName(key, ['definitions']))) {
    const hint = 'A definitions file has the form { "definitions": { "name": { … } } }.';
    return builder.reportInvalid('The file has no "definitions"', root.at, hint) ?? [];
  }
  const reader = new InputReader(builder);
  const { definitions } = reader.fields(root, ['definitions', '$schema']);
  return definitions ? reader.definitions(definitions) : [];
}

/** The value of a `json` attribute of the XML element at `at`. */
export function readJsonValue(text: string, at: Position, builder: DefinitionBuilder): unknown {
  const root = parse(text, () => at, builder.options);
  reportRepeatedKeys(root, builder);
  return attributeValueOf(root.value);
}

function parse(text: string, positionAt: (offset: number) => Position, { limits, onSkipped }: ReadOptions): JsonEntry {
  return parseJsonTree(text, {
    code: 'DEFINITIONS_SYNTAX',
    limits,
    // What is one element in XML takes up to two levels here.
    maxDepth: 2 * limits.nesting,
    positionAt,
    readLargeNumber: requireExact,
    onComment: (at) => onSkipped?.('comment', at),
  });
}

function requireExact(rounded: number, digits: string | undefined, at: Position): number {
  if (Number.isFinite(rounded) && (digits === undefined || String(rounded) === digits)) return rounded;
  throw syntaxError('A number is too large to keep all its digits', at, 'Put it in quotes.');
}

/** At any depth. The object `exempt` may repeat its own keys. */
function reportRepeatedKeys({ value }: JsonEntry, builder: DefinitionBuilder, exempt?: unknown): void {
  if (!(value instanceof JsonCollection)) return;
  const keys = value.isArray || value === exempt ? undefined : new Set<string>();
  for (const entry of value.entries) {
    const { key, at } = entry;
    if (keys?.has(key)) builder.reportInvalid(`"${key}" is given twice`, at, 'Remove or rename one of them.');
    keys?.add(key);
    reportRepeatedKeys(entry, builder, exempt);
  }
}
