import type { Plugin } from '../../engine/plugin.js';
import { parseWhole } from '../../java/expressions/parse.js';
import { IMPLICIT_VARIABLES } from '../../java/servlet/implicit.js';
import { OGNL } from './dialect.js';

export const ognlPlugin: Plugin = {
  expressionLanguages: { OGNL: (source, options) => parseWhole(OGNL, source, options) },
  implicitVariables: IMPLICIT_VARIABLES,
  nullAsTextPrefixes: ['OGNL'],
};
