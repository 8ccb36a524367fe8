import { translate } from '../../languages/freemarker/lower/index.js';
import { link } from '../../languages/freemarker/parse/link.js';
import type { FrontEnd } from '../tree/syntax.js';

const freemarker: FrontEnd = (path, context) => translate(link(path, context), context);

/** The languages that compile to our own tree, besides HTML/JSP, by extension. */
export const FRONT_ENDS: ReadonlyMap<string, FrontEnd> = new Map(
  ['.ftl', '.ftlh', '.ftlx'].map((extension) => [extension, freemarker]),
);
