import type { TagLibrary } from '../../engine/plugin.js';
import { argumentTag, paramTag } from '../../java/tags/params.js';
import { authentication } from './authentication.js';
import { authorize } from './authorize.js';
import { escapeBody, htmlEscape } from './escape.js';
import { message } from './message.js';
import { url } from './url.js';

export const spring: TagLibrary = {
  family: 'spring',
  uris: [/(springframework\.org\/tags|(^|\/)spring(\.tld)?)$/],
  tags: { argument: argumentTag, escapeBody, htmlEscape, message, param: paramTag('url'), url },
};

export const security: TagLibrary = {
  family: 'spring',
  uris: [/(springframework\.org\/security\/tags|acegisecurity\.(org|sf\.net)\/authz|(^|[/-])(security|authz)\.tld)$/],
  tags: { authentication, authorize },
};
