import type { TagLibrary } from '../../engine/plugin.js';
import { paramTag } from '../../java/tags/params.js';
import { getProperty, useBean } from './beans.js';
import { attribute, body, text } from './content.js';
import { include } from './include.js';

export const jsp: TagLibrary = {
  family: 'jsp',
  prefix: 'jsp',
  tags: { include, param: paramTag('include'), attribute, body, text, useBean, getProperty },
};
