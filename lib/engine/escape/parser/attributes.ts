// Looks up an attribute's name, or the beginning of one, in attribute-table.ts.

import { createAttributeTable, ORDINARY_TEXT, url } from './attribute-table.js';
import { isSensitive, OTHER_NAME } from './elements.js';
import type { Content } from './parser-state.js';

interface AttributeIndex {
  readonly table: ReadonlyMap<string, Content>;
  /** Every beginning of every name in the table. */
  readonly beginnings: ReadonlySet<string>;
  readonly longestName: number;
}

/** The URLs that only a page's own script reads. Data may name these. */
const DATA_URL_ATTRIBUTE = /^data-(?:href|src|srcset|url)$/;

let index: AttributeIndex | undefined;

/** It is built on first use, so that importing this module does no work. */
function attributeIndex(): AttributeIndex {
  if (index) return index;
  const table = createAttributeTable();
  const beginnings = new Set(['']);
  let longestName = 0;
  for (const key of table.keys()) {
    const name = key.slice(key.indexOf(' ') + 1);
    longestName = Math.max(longestName, name.length);
    for (let text = name.replace('*', ''); !beginnings.has(text); text = text.slice(0, -1)) beginnings.add(text);
  }
  index = { table, beginnings, longestName };
  return index;
}

/** The longest beginning of a name that the table has with a `*`, or else nothing. */
function wildcardPrefixOf(name: string): string {
  const { table, longestName } = attributeIndex();
  let prefix = name.slice(0, longestName);
  while (prefix !== '' && !table.has(`${prefix}*`)) prefix = prefix.slice(0, -1);
  return prefix;
}

/** The canonical form of the beginning of an attribute's name. */
export function partialAttribute(name: string): string {
  return attributeIndex().beginnings.has(name) ? name : wildcardPrefixOf(name) + OTHER_NAME;
}

export function contentOfAttribute(element: string, name: string): Content {
  const { table } = attributeIndex();
  const content =
    table.get(`${element} ${name}`) ?? table.get(name) ?? table.get(`${wildcardPrefixOf(name)}*`) ?? ORDINARY_TEXT;
  // The href of <base>, <link> or SVG's <script> is loaded, and is not followed by a visitor.
  const isLoaded = content.language === 'url' && content.use === 'link' && isSensitive(element);
  return isLoaded ? url('') : content;
}

/** Whether data may make this name. One that is not whole must be harmless however it goes on. */
export function isHarmlessAttribute(element: string, name: string, isWhole: boolean): boolean {
  if (!isWhole && attributeIndex().beginnings.has(name)) return false;
  const { language } = contentOfAttribute(element, name);
  if (language === 'url' || language === 'srcset') return DATA_URL_ATTRIBUTE.test(name);
  return (language === '' || language === 'likelyText') && name !== 'http-equiv';
}
