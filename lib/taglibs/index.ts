import { core } from './core/index.js';
import { format } from './fmt/index.js';
import { functions } from './fn/index.js';
import { jsp } from './jsp/index.js';
import type { TagLibrary } from '../engine/render/rendered-tag.js';
import { spring } from './spring/index.js';
import { security } from './spring/security.js';
import { bean } from './struts/bean.js';
import { logic } from './struts/logic.js';
import { tiles } from './tiles/index.js';
import { strutsTemplate } from './tiles1/older.js';

export const BUILT_IN_LIBRARIES: readonly TagLibrary[] = [
  tiles,
  jsp,
  core,
  functions,
  format,
  spring,
  security,
  bean,
  logic,
  strutsTemplate,
];
