// Reads the file that `tilework build --pages` names.

import path from 'node:path';
import { didYouMean } from '../../engine/model/suggest.js';
import type { RenderOptions } from '../../engine/render/options.js';
import { invalidData, isRecord, readJsonFile } from '../data.js';
import { isLocale } from '../pages.js';

export interface ListedPage extends Pick<RenderOptions, 'locale' | 'roles' | 'params'> {
  readonly name: string;
  /** Its own data, or the absolute path of a JSON file that has it. */
  readonly data?: string | object;
  readonly out?: string;
}

interface Field {
  readonly expected: string;
  accepts(value: unknown): boolean;
}

const isText = (value: unknown): value is string => typeof value === 'string';

const FIELDS = new Map<string, Field>([
  ['name', { expected: 'a string', accepts: isText }],
  ['data', { expected: 'an object, or the path of a JSON file', accepts: (value) => isText(value) || isRecord(value) }],
  ['out', { expected: 'a path', accepts: isText }],
  ['locale', { expected: 'a locale, such as fr-CA', accepts: (value) => isText(value) && isLocale(value) }],
  ['roles', { expected: 'an array of strings', accepts: (value) => Array.isArray(value) && value.every(isText) }],
  ['params', { expected: 'an object', accepts: isRecord }],
]);

export async function readPageList(file: string): Promise<ListedPage[]> {
  const list = await readJsonFile(file);
  if (!Array.isArray(list)) throw invalidData('The list of pages must be a JSON array', { file });
  return list.map((item: unknown, index) => {
    const page = isText(item) ? { name: item } : item;
    checkPage(page, (reason, hint) => invalidData(`Page ${index + 1} ${reason}`, { file }, hint));
    return isText(page.data) ? { ...page, data: path.resolve(path.dirname(file), page.data) } : page;
  });
}

function checkPage(page: unknown, invalid: (reason: string, hint?: string) => Error): asserts page is ListedPage {
  if (!isRecord(page)) throw invalid('must be a name or an object');
  for (const [key, value] of Object.entries(page)) {
    const field = FIELDS.get(key);
    if (!field) throw invalid(`has an unknown key "${key}"`, didYouMean(key, FIELDS.keys()));
    if (!field.accepts(value)) throw invalid(`has a "${key}" that is not ${field.expected}`);
  }
  if (page.name === undefined) throw invalid('has no "name"');
}
