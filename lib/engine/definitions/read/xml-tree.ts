import { XMLParser } from 'fast-xml-parser';
import { locator, type Position } from '../../model/position.js';
import type { ReadOptions } from './reading.js';
import { decodeCharacters } from './xml-entities.js';
import { Preparation } from './xml-prepare.js';

export interface Element {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attributes: Record<string, string | undefined>;
  readonly children: readonly Element[];
  /** Trimmed, as Tiles does. */
  readonly text: string;
  readonly at: Position;
}

/** A node of the parser: its children under its name, and its attributes under `:@`. Or `#text`. */
type Node = Record<string, unknown>;

/** An object that inherits from this has no `__proto__`, and is far smaller than one with no prototype at all. */
const BARE: object = Object.create(null);
const NAMESPACE_ATTRIBUTE = /^(xmlns$|xmlns:|xml:)|:(schemaLocation|noNamespaceSchemaLocation)$/;

export function parseXml(file: string, source: string, options: ReadOptions): Element {
  const text = source.replace(/\r\n?/g, '\n');
  const positionAt = locator(file, text);
  const { parts, starts } = new Preparation(text, positionAt, options);
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    trimValues: false,
    parseTagValue: false,
    processEntities: false,
    jPath: false,
    maxNestedTags: Infinity,
  });
  let count = 0;

  const elementOf = (node: Node): Element => {
    const at = positionAt(starts[count++]!);
    const tag = Object.keys(node)[0]!;
    const children: Element[] = [];
    let body = '';
    for (const child of node[tag] as Node[]) {
      if ('#text' in child) body += decodeCharacters(child['#text'] as string);
      else children.push(elementOf(child));
    }
    const name = tag.slice(tag.indexOf(':') + 1 || 1);
    return { name, attributes: attributesOf(node), children, text: trim(body), at };
  };
  return elementOf((parser.parse(parts.join('')) as Node[])[0]!);
}

function attributesOf(node: Node): Element['attributes'] {
  const written = (node[':@'] ?? {}) as Record<string, string>;
  const attributes: Element['attributes'] = Object.create(BARE);
  for (const key in written) {
    const name = key.slice(1);
    // XML 1.0, 3.3.3: a tab or a line break is a space, unless it is written as a reference.
    if (!NAMESPACE_ATTRIBUTE.test(name)) attributes[name] = decodeCharacters(written[key]!.replace(/[\t\n]/g, ' '));
  }
  return attributes;
}

/** Unlike JavaScript's, Java's `trim` keeps a no-break space. */
function trim(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text[start]! <= ' ') start++;
  while (end > start && text[end - 1]! <= ' ') end--;
  return text.slice(start, end);
}
