import { POLICY } from '../../model/definition.js';
import { ASSET_KINDS, DEFINITION_SETTINGS } from './builder.js';

/** What an element may have. Any element may also have an `id`, which means nothing. */
interface ElementRule {
  readonly attributes?: readonly string[];
  readonly required?: readonly string[];
  readonly children?: readonly string[];
  readonly takesText?: boolean;
}

export const ROOT_ELEMENTS = ['tiles-definitions', 'component-definitions'];
export const LIST_ELEMENTS = ['put-list-attribute', 'add-list-attribute', 'putList'];
const ITEM_ELEMENTS = ['add-attribute', 'add-list-attribute', 'add', 'putList', 'item', 'bean'];

/** Those of an `<item>`, which is a menu's entry. */
export const ITEM_PROPERTIES = ['value', 'link', 'icon', 'tooltip'];
const VALUE_SETTINGS = ['value', 'expression', 'type', 'role', 'json', ...POLICY];
const TILES_1_VALUE_SETTINGS = [...VALUE_SETTINGS, 'content', 'direct'];

const ROOT: ElementRule = { children: ['definition'] };
const LIST: ElementRule = { attributes: ['name', 'role', 'inherit', 'cascade'], children: ITEM_ELEMENTS };
const SINGLE_VALUE: ElementRule = { children: ['definition'], takesText: true };
const TEXT: ElementRule = { takesText: true };

/** The DTDs of Tiles 1.1 to 3.0 in one, with Tilework's additions. */
export const GRAMMAR: Readonly<Record<string, ElementRule>> = {
  'tiles-definitions': ROOT,
  'component-definitions': ROOT,
  definition: {
    attributes: ['name', ...DEFINITION_SETTINGS, 'path', 'page', 'controllerClass', 'controllerUrl'],
    children: ['put-attribute', 'put-list-attribute', 'asset', 'description', 'put', 'putList', 'display-name', 'icon'],
  },
  'put-attribute': { ...SINGLE_VALUE, attributes: ['name', 'cascade', ...VALUE_SETTINGS] },
  put: { ...SINGLE_VALUE, attributes: ['name', 'cascade', ...TILES_1_VALUE_SETTINGS] },
  'add-attribute': { ...SINGLE_VALUE, attributes: VALUE_SETTINGS },
  add: { ...SINGLE_VALUE, attributes: TILES_1_VALUE_SETTINGS },
  'put-list-attribute': LIST,
  putList: LIST,
  'add-list-attribute': { attributes: ['role'], children: ITEM_ELEMENTS },
  item: { attributes: [...ITEM_PROPERTIES, 'classtype'], takesText: true },
  bean: { attributes: ['classtype'], children: ['set-property'] },
  'set-property': { attributes: ['property', 'value'], required: ['property', 'value'] },
  asset: { attributes: ['slot', ...ASSET_KINDS], takesText: true },
  description: TEXT,
  'display-name': TEXT,
  icon: { children: ['small-icon', 'large-icon'] },
  'small-icon': TEXT,
  'large-icon': TEXT,
};
