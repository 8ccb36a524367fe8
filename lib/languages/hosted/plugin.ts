import type { Plugin } from '../../engine/plugin.js';
import { ejs } from './ejs.js';
import { eta } from './eta.js';
import { handlebars } from './handlebars/index.js';
import { liquid } from './liquid/index.js';
import { mustache } from './mustache.js';
import { nunjucks } from './nunjucks/index.js';
import { pugEncodingDeclarations } from './pug/encoding.js';
import { pug } from './pug/index.js';
import { hostedEngine } from './settings.js';

export const hostedPlugin: Plugin = {
  engines: {
    ejs: hostedEngine('ejs', ejs),
    eta: hostedEngine('eta', eta),
    handlebars: hostedEngine('handlebars', handlebars),
    liquid: hostedEngine('liquid', liquid),
    mustache: hostedEngine('mustache', mustache),
    nunjucks: hostedEngine('nunjucks', nunjucks),
    pug: hostedEngine('pug', pug),
  },
  encodingDeclarations: { '.pug': pugEncodingDeclarations },
};
