import type { Plugin } from '../../engine/plugin.js';
import { parseWhole } from '../../java/expressions/parse.js';
import { IMPLICIT_VARIABLES } from '../../java/servlet/implicit.js';
import { MVEL } from './dialect.js';

export const mvelPlugin: Plugin = {
  expressionLanguages: { MVEL: (source, options) => parseWhole(MVEL, source, options) },
  implicitVariables: IMPLICIT_VARIABLES,
  nullAsTextPrefixes: ['MVEL'],
};
