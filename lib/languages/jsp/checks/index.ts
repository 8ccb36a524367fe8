import type { Checks } from '../../../engine/plugin.js';
import { elementsWithWiderScope } from '../../../java/checks/scopes.js';
import { textOperands } from '../../el/checks.js';
import { jspLanguage } from '../language.js';
import { misplacedScriptValues } from './script-values.js';
import { undeclaredPrefixes } from './undeclared-prefixes.js';

export const checks: Checks = {
  causeOf: (detail) => (detail.kind === 'scriptlet' ? 'Scriptlets' : undefined),

  *warnings(app) {
    const widerElements = elementsWithWiderScope(app);
    for (const template of app.templates.filter(({ language }) => language === jspLanguage)) {
      yield* undeclaredPrefixes(template, app.libraries);
      for (const { value, at } of template.outputs) yield* textOperands(value, at, app);
      for (const { attributes, at } of template.elements)
        for (const value of attributes.values()) yield* textOperands(value, at, app);
      yield* misplacedScriptValues(template, [...template.elements, ...widerElements], app.compat);
    }
  },
};
