import type { Definition } from '../../model/definition.js';
import { locator } from '../../model/position.js';
import { nearest } from '../../model/suggest.js';
import { membersOf } from './entries.js';
import { InputReader } from './input.js';
import { parseJson } from './json-tree.js';
import type { ReadOptions } from './reading.js';

export function readJson(file: string, text: string, options: ReadOptions): Definition[] {
  const reader = new InputReader(options);
  const root = parseJson(text, locator(file, text), reader);
  // Something that is nearly "definitions" is better reported as a misspelling.
  if (!membersOf(root)?.some(({ key }) => key === 'definitions' || nearest(key, ['definitions']))) {
    const hint = 'A definitions file has the form { "definitions": { "name": { … } } }.';
    return reader.fault('The file has no "definitions"', root.at, hint) ?? [];
  }
  const { definitions } = reader.fields(root, ['definitions', '$schema']);
  return definitions ? reader.definitions(definitions) : [];
}
