import { decode, xmlEncoding } from '../../files/encoding.js';
import { extensionOf } from '../../files/paths.js';
import type { Definition } from '../../model/definition.js';
import { exceeded } from '../../model/limits.js';
import { readJson } from './json.js';
import type { ReadOptions } from './reading.js';
import { readXml } from './xml.js';

export { definitionsFrom } from './input.js';
export type { AssetInput, AttributeInput, DefinitionInput, DefinitionsInput } from './input.js';
export type { ReadOptions, Skipped } from './reading.js';

const XML_REMEDY = 'Or declare the encoding that it has, as in <?xml version="1.0" encoding="windows-1252"?>.';

export type Format = 'json' | 'xml';

export function formatOf(file: string): Format {
  return ['.json', '.jsonc'].includes(extensionOf(file)) ? 'json' : 'xml';
}

/** What a file declares, in order, with no inheritance applied. */
export function readDefinitions(file: string, content: Uint8Array | string, options: ReadOptions): Definition[] {
  const { limits } = options;
  if (content.length > limits.fileSize) throw exceeded(limits, 'fileSize', 'The file', { file, line: 1, column: 1 });
  if (formatOf(file) === 'json') return readJson(file, decode(content, file), options);
  return readXml(file, decode(content, file, xmlEncoding, XML_REMEDY), options);
}
