import type { TagLibrary } from '../../engine/plugin.js';
import { asset, slot } from './assets.js';
import { setCurrentContainer } from './container.js';
import { definition } from './definition.js';
import { importAttribute, useAttribute } from './import.js';
import { getAsString, insertAttribute, insertDefinition, insertTemplate } from './insert.js';
import { addAttribute, addListAttribute, putAttribute, putListAttribute } from './put.js';

export const tiles: TagLibrary = {
  family: 'tiles',
  prefix: 'tiles',
  uris: [/(tags-tiles(-extras|-el)?|tiles(-jsp|-el|-extras-jsp|-core)?(\.tld)?)$/],
  tags: {
    addAttribute,
    addListAttribute,
    asset,
    getAsString,
    importAttribute,
    insertAttribute,
    insertDefinition,
    insertTemplate,
    putAttribute,
    putListAttribute,
    setCurrentContainer,
    slot,
    useAttribute,
    definition,
  },
};
