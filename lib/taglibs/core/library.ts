import type { TagLibrary } from '../../engine/plugin.js';
import { paramTag } from '../../java/tags/params.js';
import { catchTag, choose, ifTag, otherwise, when } from './flow.js';
import { importTag } from './import.js';
import { forEach, forTokens } from './loops.js';
import { out } from './out.js';
import { redirect, url } from './url.js';
import { remove, set } from './variables.js';

export const core: TagLibrary = {
  family: 'core',
  prefix: 'c',
  uris: [/(jstl[/-](core|c)(_rt)?(\.tld)?|(^|\/)c(-1_[01])?(-rt)?\.tld)$/, 'jakarta.tags.core'],
  tags: {
    catch: catchTag,
    choose,
    forEach,
    forTokens,
    if: ifTag,
    import: importTag,
    otherwise,
    out,
    param: paramTag('url', 'import', 'redirect'),
    redirect,
    remove,
    set,
    url,
    when,
  },
};
