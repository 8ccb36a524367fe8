import type { Plugin } from '../../engine/plugin.js';
import { IMPLICIT_VARIABLES } from '../../java/servlet/implicit.js';
import { checks } from './checks.js';
import { parseComposite } from './parse.js';

export const elPlugin: Plugin = {
  expressionLanguages: { '': parseComposite, EL: parseComposite },
  implicitVariables: IMPLICIT_VARIABLES,
  checks,
};
