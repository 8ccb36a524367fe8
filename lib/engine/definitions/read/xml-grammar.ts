import { POLICY } from '../../model/definition.js';
import { ASSET_KINDS, DEFINITION_SETTINGS } from './reading.js';

/** What an element may have. Any element may also have an `id`, which means nothing. */
export interface Rule {
  readonly attributes?: readonly string[];
  readonly required?: readonly string[];
  readonly children?: readonly string[];
  readonly text?: boolean;
}

export const ITEM_PROPERTIES = ['value', 'link', 'icon', 'tooltip'];

const VALUE = ['value', 'expression', 'type', 'role', 'json', ...POLICY];
const OLD_VALUE = [...VALUE, 'content', 'direct'];
const ITEMS = ['add-attribute', 'add-list-attribute', 'add', 'putList', 'item', 'bean'];
const ROOT: Rule = { children: ['definition'] };
const LIST: Rule = { attributes: ['name', 'role', 'inherit', 'cascade'], children: ITEMS };
const TEXT: Rule = { text: true };
const SINGLE: Rule = { children: ['definition'], text: true };

export const ROOTS = ['tiles-definitions', 'component-definitions'];

/** The DTDs of Tiles 1.1 to 3.0 in one, with Tilework's additions. */
export const GRAMMAR: Readonly<Record<string, Rule>> = {
  'tiles-definitions': ROOT,
  'component-definitions': ROOT,
  definition: {
    attributes: ['name', ...DEFINITION_SETTINGS, 'path', 'page', 'controllerClass', 'controllerUrl'],
    children: ['put-attribute', 'put-list-attribute', 'asset', 'description', 'put', 'putList', 'display-name', 'icon'],
  },
  'put-attribute': { ...SINGLE, attributes: ['name', 'cascade', ...VALUE] },
  put: { ...SINGLE, attributes: ['name', 'cascade', ...OLD_VALUE] },
  'add-attribute': { ...SINGLE, attributes: VALUE },
  add: { ...SINGLE, attributes: OLD_VALUE },
  'put-list-attribute': LIST,
  putList: LIST,
  'add-list-attribute': { attributes: ['role'], children: ITEMS },
  item: { attributes: [...ITEM_PROPERTIES, 'classtype'], text: true },
  bean: { attributes: ['classtype'], children: ['set-property'] },
  'set-property': { attributes: ['property', 'value'], required: ['property', 'value'] },
  asset: { attributes: ['slot', ...ASSET_KINDS], text: true },
  description: TEXT,
  'display-name': TEXT,
  icon: { children: ['small-icon', 'large-icon'] },
  'small-icon': TEXT,
  'large-icon': TEXT,
};
