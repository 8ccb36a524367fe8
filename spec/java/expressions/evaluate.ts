import { app } from '../../support/app.js';

export const DIALECTS = ['EL', 'MVEL', 'OGNL'];

/** A container whose definition `page` prints an expression: bare EL, or one with a prefix such as `MVEL:`. */
export function appOf(source: string, options = {}) {
  const expression = /^(MVEL|OGNL):/.test(source) ? source : `\${${source.replace(/^EL:/, '')}}`;
  const definitions = { page: { template: '/say.txt', attributes: { v: { expression } } } };
  return app({ '/say.txt': '<tiles:getAsString name="v"/>' }, definitions, options);
}

export function evaluate(source: string, model: object = {}, renderOptions = {}) {
  return appOf(source).renderSync('page', model, renderOptions);
}
