import type { TagLibrary } from '../../engine/plugin.js';
import { argumentTag } from '../../java/tags/params.js';
import { formatDateTag, parseDateTag } from './date-tags.js';
import { bundle, message, setBundle } from './message-tags.js';
import { formatNumberTag, parseNumberTag } from './number-tags.js';
import { requestEncoding, setLocale, setTimeZone, timeZone } from './setting-tags.js';

export const fmt: TagLibrary = {
  family: 'fmt',
  prefix: 'fmt',
  uris: [/(jstl[/-]fmt(_rt)?|(^|[/-])fmt(-1_[01])?(-rt)?\.tld)$/, 'jakarta.tags.fmt'],
  tags: {
    bundle,
    formatDate: formatDateTag,
    formatNumber: formatNumberTag,
    message,
    param: argumentTag,
    parseDate: parseDateTag,
    parseNumber: parseNumberTag,
    requestEncoding,
    setBundle,
    setLocale,
    setTimeZone,
    timeZone,
  },
};
