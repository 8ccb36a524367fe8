import type { Plugin } from '../../engine/plugin.js';
import { javaGetters } from '../../java/methods/getters.js';
import { IMPLICIT_VARIABLES } from '../../java/servlet/implicit.js';
import { translate } from './lower/index.js';
import { link } from './parse/link.js';
import { defaultVariantOf, impliedTemplates } from './parse/variants.js';
import { freemarkerRenderer } from './runtime/renderer.js';

export const freemarkerPlugin: Plugin = {
  templateLanguages: [
    {
      extensions: ['.ftl', '.ftlh', '.ftlx'],
      parse: (path, context) => translate(link(path, context), context),
      getters: javaGetters,
      fileFor: defaultVariantOf,
      impliedPaths: impliedTemplates,
    },
  ],
  implicitVariables: IMPLICIT_VARIABLES,
  renderers: { freemarker: freemarkerRenderer },
  outputFormats: { '.ftl': 'inner', '.ftlx': 'xml' },
};
