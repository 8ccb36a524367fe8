import { decodeFile, xmlEncoding } from '../../files/encodings/decode.js';
import { isJson } from '../../files/paths.js';
import type { NamedDefinition } from '../../model/definition.js';
import { limitExceeded } from '../../model/limits.js';
import { readJson } from './json.js';
import type { ReadOptions } from './options.js';
import { readXml } from './xml.js';

const XML_ENCODING_HINT = 'Or declare the encoding that it has, as in <?xml version="1.0" encoding="windows-1252"?>.';

/** What a definitions file declares, in order, with no inheritance applied. Any file that is not JSON is XML. */
export function readDefinitions(file: string, content: Uint8Array | string, options: ReadOptions): NamedDefinition[] {
  const { limits } = options;
  if (content.length > limits.fileSize)
    throw limitExceeded(limits, 'fileSize', 'The file', { file, line: 1, column: 1 });
  if (isJson(file)) return readJson(file, decodeFile(content, file), options);
  return readXml(file, decodeFile(content, file, xmlEncoding, XML_ENCODING_HINT), options);
}
