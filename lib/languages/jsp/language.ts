import type { TemplateLanguage } from '../../engine/plugin.js';
import { javaGetters } from '../../java/methods/getters.js';
import { declaredEncoding } from './directives.js';
import { parseJsp } from './parse.js';

/** HTML, XML and text with JSP's tags and `${…}`. */
export const jspLanguage: TemplateLanguage = {
  extensions: ['.html', '.htm', '.jsp', '.jspf', '.inc', '.txt', '.xml', '.svg'],
  isDefault: true,
  parse: parseJsp,
  getters: javaGetters,
  declaredEncoding,
};
