import type { CompiledTag, TagLibrary } from '../../engine/plugin.js';
import { tiles } from '../tiles/library.js';
import { definition } from './definition.js';
import { get, insert } from './insert.js';
import { add, addList, put, putList } from './put.js';

/** It does nothing, since the container has read its definitions before any page runs. */
const initComponentDefinitions: CompiledTag = { optional: ['file', 'classname'], empty: true, compile: () => [] };

/** The tags of Tiles 1 and 2.0. */
export const tiles1: TagLibrary = {
  family: 'tiles',
  prefix: tiles.prefix,
  uris: tiles.uris,
  tags: { add, addList, definition, get, initComponentDefinitions, insert, put, putList },
};

/** The library of Struts 1.0 that Tiles grew out of. */
export const strutsTemplate: TagLibrary = {
  family: 'tiles',
  uris: [/(tags|struts)-template(\.tld)?$/],
  tags: { get, insert, put },
};
