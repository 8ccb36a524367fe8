// A target is a template's path as it is written. It may end in request parameters, as in `/menu.jsp?depth=2`, and may
// hold `{options[list]}`, which stands for the first item of that list with which the path exists.

import type { Attribute } from '../model/definition.js';
import { toText } from '../values/text.js';
import type { AttributeScope } from './attribute-scope.js';

/** Whether a target is only a path, with no parameters and no options. */
export function isPlainPath(target: string): boolean {
  return !target.includes('?') && !target.includes('{options[');
}

export function withoutQuery(target: string): string {
  const query = target.indexOf('?');
  return query < 0 ? target : target.slice(0, query);
}

/** The name of the list in `{options[list]}`, if the path has that. */
export function optionsNameIn(path: string): string | undefined {
  return path.includes('{options[') ? /\{options\[([^\]{]+)\]\}/.exec(path)?.[1] : undefined;
}

/** The list may also be an attribute of the inserting tile, beside the one that holds the path. */
export function findOptions(scope: AttributeScope, name: string): Attribute | undefined {
  return scope.get(name) ?? scope.outer?.get(name);
}

export function withOption(path: string, name: string, option: unknown): string {
  return path.split(`{options[${name}]}`).join(toText(option));
}
