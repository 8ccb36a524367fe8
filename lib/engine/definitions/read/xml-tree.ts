import { XMLParser, type X2jOptions } from 'fast-xml-parser';
import { locator, type Position } from '../../model/position.js';
import { trimWhiteSpace } from '../../model/white-space.js';
import type { ReadOptions } from './options.js';
import { decodeCharacters } from './xml-entities.js';
import { NAME_PREFIX, normalizeXml } from './xml-normalize.js';

export interface XmlElement {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attributes: Record<string, string | undefined>;
  readonly children: readonly XmlElement[];
  /** Trimmed, as in Apache Tiles. */
  readonly text: string;
  readonly at: Position;
}

/** A node of fast-xml-parser: a text, or an element, whose first key is its name and has its children. */
type ParserNode = { '#text'?: string; ':@'?: Record<string, string> } & Record<string, ParserNode[]>;

const ATTRIBUTE_PREFIX = '@';

/** Entities and nesting are dealt with by xml-normalize.ts. */
const PARSER_OPTIONS: X2jOptions = {
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: ATTRIBUTE_PREFIX,
  trimValues: false,
  parseTagValue: false,
  processEntities: false,
  jPath: false,
  maxNestedTags: Infinity,
};

/** An object that inherits from this has no `__proto__`, and is far smaller than one with no prototype at all. */
const EMPTY_PROTOTYPE: object = Object.create(null);

const NAMESPACE_ATTRIBUTE = /^(xmlns$|xmlns:|xml:)|:(schemaLocation|noNamespaceSchemaLocation)$/;

/** The root element of a file. */
export function parseXml(file: string, source: string, options: ReadOptions): XmlElement {
  const text = source.replace(/\r\n?/g, '\n');
  const positionAt = locator(file, text);
  const { xml, elementOffsets } = normalizeXml(text, positionAt, options);
  let elementCount = 0;

  const elementOf = (node: ParserNode): XmlElement => {
    const offset = elementOffsets[elementCount++];
    const [tag] = Object.keys(node);
    if (offset === undefined || tag === undefined) throw new Error(`The XML parser misread ${file}`);
    const at = positionAt(offset);
    const children: XmlElement[] = [];
    let body = '';
    for (const child of node[tag] ?? []) {
      if (child['#text'] === undefined) children.push(elementOf(child));
      else body += decodeCharacters(child['#text']);
    }
    const name = tag.slice(Math.max(NAME_PREFIX.length, tag.indexOf(':') + 1));
    return { name, attributes: attributesOf(node), children, text: trimWhiteSpace(body), at };
  };
  const [root]: [ParserNode] = new XMLParser(PARSER_OPTIONS).parse(xml);
  return elementOf(root);
}

function attributesOf({ ':@': written = {} }: ParserNode): XmlElement['attributes'] {
  const attributes: XmlElement['attributes'] = Object.create(EMPTY_PROTOTYPE);
  for (const key in written) {
    const name = key.slice(ATTRIBUTE_PREFIX.length);
    const value = written[key];
    if (value === undefined || NAMESPACE_ATTRIBUTE.test(name)) continue;
    // XML 1.0, 3.3.3: a tab or a line break is a space, unless it is written as a reference.
    attributes[name] = decodeCharacters(value.replace(/[\t\n]/g, ' '));
  }
  return attributes;
}
