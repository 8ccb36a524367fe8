import type { Plugin } from '../../engine/plugin.js';
import { IMPLICIT_VARIABLES } from '../../java/servlet/implicit.js';
import { checks } from './checks/index.js';
import { jspLanguage } from './language.js';

export const jspPlugin: Plugin = {
  templateLanguages: [jspLanguage],
  implicitVariables: IMPLICIT_VARIABLES,
  outputFormats: { '.jsp': 'inner' },
  checks,
};
