import type { Plugin } from './engine/plugin.js';
import { elPlugin } from './languages/el/plugin.js';
import { freemarkerPlugin } from './languages/freemarker/plugin.js';
import { hostedPlugin } from './languages/hosted/plugin.js';
import { jspPlugin } from './languages/jsp/plugin.js';
import { mvelPlugin } from './languages/mvel/plugin.js';
import { ognlPlugin } from './languages/ognl/plugin.js';
import { patternsPlugin } from './languages/patterns/plugin.js';
import { tilePlugin } from './languages/tile/plugin.js';
import { velocityPlugin } from './languages/velocity/plugin.js';
import { coreTagsPlugin } from './taglibs/core/plugin.js';
import { fmtTagsPlugin } from './taglibs/fmt/plugin.js';
import { fnPlugin } from './taglibs/fn/plugin.js';
import { jspTagsPlugin } from './taglibs/jsp/plugin.js';
import { springTagsPlugin } from './taglibs/spring/plugin.js';
import { strutsTagsPlugin } from './taglibs/struts/plugin.js';
import { tilesTagsPlugin } from './taglibs/tiles/plugin.js';
import { tiles1TagsPlugin } from './taglibs/tiles1/plugin.js';

/** The languages and tag libraries that Tilework comes with. Any of them can be left out. */
export const BUILT_IN_PLUGINS: readonly Plugin[] = [
  tilePlugin,
  jspPlugin,
  freemarkerPlugin,
  hostedPlugin,
  velocityPlugin,
  elPlugin,
  mvelPlugin,
  ognlPlugin,
  patternsPlugin,
  tilesTagsPlugin,
  tiles1TagsPlugin,
  jspTagsPlugin,
  coreTagsPlugin,
  fnPlugin,
  fmtTagsPlugin,
  springTagsPlugin,
  strutsTagsPlugin,
];
