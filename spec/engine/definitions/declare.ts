import { Catalogue } from '../../../lib/engine/definitions/catalogue.js';
import { DEFAULT_LIMITS } from '../../../lib/engine/model/limits.js';
import { Authored } from '../../../lib/engine/model/markup.js';
import { patternsPlugin } from '../../../lib/languages/patterns/plugin.js';

export const text = (value, rest = {}) => ({ value: new Authored(value), ...rest });

export const list = (inherit, ...values) => ({ inherit, items: values.map((value) => text(value)) });

export function declare(name, parent?, attributes = {}, rest = {}) {
  const position = { file: '/tiles.xml', line: 1, column: 1 };
  return {
    name,
    extends: parent,
    attributes: new Map<string, never>(Object.entries(attributes)),
    cascaded: new Map(),
    position,
    ...rest,
  };
}

export function catalogueOf(byLocale, options = {}) {
  const groups = Object.entries(byLocale).map(([locale, definitions]) => ({ locale, definitions }));
  return new Catalogue(groups, {
    limits: DEFAULT_LIMITS,
    ...options,
    patterns: { ...patternsPlugin.patternLanguages, ...options.patterns },
  });
}

export const definitionsOf = (...definitions) => catalogueOf({ '': definitions }).forLocale(undefined);
