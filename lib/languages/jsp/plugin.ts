import type { Plugin } from '../../engine/plugin.js';
import { javaGetters } from '../../java/methods/calls.js';
import { IMPLICIT_VARIABLES } from '../../java/servlet/implicit.js';
import { declaredEncoding } from './directives.js';
import { parseJsp } from './parse.js';

/** HTML, XML and text with JSP's tags and `${…}`. */
export const jspPlugin: Plugin = {
  templateLanguages: [
    {
      extensions: ['.html', '.htm', '.jsp', '.jspf', '.inc', '.txt', '.xml', '.svg'],
      isDefault: true,
      parse: parseJsp,
      getters: javaGetters,
      declaredEncoding,
    },
  ],
  implicitVariables: IMPLICIT_VARIABLES,
  outputFormats: { '.jsp': 'inner' },
};
