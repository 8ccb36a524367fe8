import { ejs } from './ejs.js';
import { eta } from './eta.js';
import { handlebars } from './handlebars/index.js';
import type { Language } from './language.js';
import { liquid } from './liquid/index.js';
import { mustache } from './mustache.js';
import { nunjucks } from './nunjucks/index.js';
import { pug } from './pug/index.js';
import { velocity } from '../velocity/index.js';

export type EngineType = 'ejs' | 'eta' | 'handlebars' | 'liquid' | 'mustache' | 'nunjucks' | 'pug' | 'velocity';

/** By type. */
export const LANGUAGES: Readonly<Record<EngineType, Language>> = {
  ejs,
  eta,
  handlebars,
  liquid,
  mustache,
  nunjucks,
  pug,
  velocity,
};
