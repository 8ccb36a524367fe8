import type { TagLibrary } from '../../engine/plugin.js';
import { comparisonTag, emptyTag, matchTag, presentTag } from './conditions.js';
import { iterate } from './iterate.js';
import { message } from './message.js';
import { define, requestTag, size } from './variables.js';
import { write } from './write.js';

export const bean: TagLibrary = {
  family: 'struts',
  uris: [/(tags-bean|struts-bean)(-el)?(-1\.\d)?(\.tld)?$/],
  tags: {
    define,
    header: requestTag('header', 'headerValues'),
    message,
    parameter: requestTag('param', 'paramValues'),
    size,
    write,
  },
};

export const logic: TagLibrary = {
  family: 'struts',
  uris: [/(tags-logic|struts-logic)(-el)?(-1\.\d)?(\.tld)?$/],
  tags: {
    empty: emptyTag(true),
    equal: comparisonTag(0),
    greaterEqual: comparisonTag(0, 1),
    greaterThan: comparisonTag(1),
    iterate,
    lessEqual: comparisonTag(-1, 0),
    lessThan: comparisonTag(-1),
    match: matchTag(true),
    notEmpty: emptyTag(false),
    notEqual: comparisonTag(-1, 1),
    notMatch: matchTag(false),
    notPresent: presentTag(false),
    present: presentTag(true),
  },
};
