import type { TagLibrary } from '../../engine/plugin.js';
import { argumentTag } from '../fmt/message-tags.js';
import { paramTag } from '../jsp/index.js';
import { escapeBody, htmlEscape } from './escape.js';
import { message } from './message.js';
import { url } from './url.js';

export const spring: TagLibrary = {
  family: 'spring',
  uris: [/(springframework\.org\/tags|(^|\/)spring(\.tld)?)$/],
  tags: { argument: argumentTag, escapeBody, htmlEscape, message, param: paramTag('url'), url },
};
