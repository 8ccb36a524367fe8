// Spring's library spring.ftl, which is built in: the names of its macros, and the paths that stand for it.

import type { Position } from '../../../engine/plugin.js';
import { TEXT_MACROS } from '../runtime/spring-macros.js';
import { headerOf } from './parameters.js';
import { partAt, type File } from './parts.js';

export const SPRING_LIBRARY = '/spring.ftl';

/** The macros that need a bound form. Each exists, and is an error where it is called. */
export const FORM_MACROS = [
  'bind',
  'bindEscaped',
  'formInput',
  'formPasswordInput',
  'formHiddenInput',
  'formTextarea',
  'formSingleSelect',
  'formMultiSelect',
  'formRadioButtons',
  'formCheckboxes',
  'formCheckbox',
  'showErrors',
  'checkSelected',
  'closeTag',
];

const NAMES = [...Object.keys(TEXT_MACROS), ...FORM_MACROS];

export function isSpringMacro(name: string): boolean {
  return NAMES.includes(name);
}

/** Whether a path is one under which Spring offers its library. `written` is the path before it was resolved. */
export function namesSpring(written: string, path: string): boolean {
  if (path === SPRING_LIBRARY || /^(\*\/)?spring\.ftl$/.test(written)) return true;
  return /[/:]org\/springframework\/web\/servlet\/view\/freemarker\/spring\.ftl$/.test(path);
}

/** The library as a file. It has no text, so `at` is the position of the directive that asked for it. */
export function springFile(at: Position): File {
  const parts = NAMES.map((name) => partAt(at, { kind: 'spring', name }));
  return { path: SPRING_LIBRARY, parts, header: headerOf([]) };
}
