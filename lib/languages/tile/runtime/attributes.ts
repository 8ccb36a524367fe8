// The attributes whose values are more than text: `class`, `style` and the boolean ones.

import {
  Authored,
  describeValue,
  failExpression,
  isIterable,
  isPlainObject,
  Mixed,
  refusePromise,
  words,
} from '../../../engine/plugin.js';
import { printable, propText } from './values.js';

/** HTML standard, "Attributes", with the obsolete and the unofficial ones that browsers read. */
const BOOLEAN_ATTRIBUTES = words(`
  allowfullscreen alpha async autofocus autoplay checked compact controls credentialless declare default defer
  disabled disablepictureinpicture disableremoteplayback formnovalidate hidden inert ismap itemscope loop multiple
  muted nohref nomodule noresize noshade novalidate nowrap open playsinline readonly required reversed scoped selected
  shadowrootclonable shadowrootdelegatesfocus shadowrootserializable switch webkitdirectory`);

const STYLE_PROPERTY = /^(?:--[\w-]+|-?[a-z][\w-]*)$/i;
const COLON = new Authored(':');
const SEMICOLON = new Authored(';');

/** `name` is in lower case. */
export function isBooleanAttribute(name: string): boolean {
  return BOOLEAN_ATTRIBUTES.includes(name);
}

/** The one value of a boolean attribute that says more than its presence. */
export function isUntilFound(value: unknown): boolean {
  return value === 'until-found';
}

/** The names in text, in a list, or in an object of conditions. What is falsy is dropped. */
export function classNames(value: unknown): string {
  if (typeof value === 'string') return value;
  if (!value || value === true) return '';
  if (isIterable(value)) return Array.from(value, classNames).join(' ');
  if (!isPlainObject(value)) return propText(value);
  let names = '';
  for (const name of Object.keys(value)) if (refusePromise(value[name])) names += names === '' ? name : ` ${name}`;
  return names;
}

/** The same for a value that completes a name, as in `p-${size}`. There, zero is a number like any other. */
export function partOfClassName(value: unknown): string {
  return value === 0 ? '0' : classNames(value);
}

/** Names with one space between them. */
export function tidyClassNames(names: string): string {
  return names.replace(/[\t\n\f\r ]+/g, ' ').replace(/^ | $/g, '');
}

/** A value in a `style`. An object becomes its declarations, in which each value is checked as CSS when it is written. */
export function styleValue(value: unknown): unknown {
  if (!isPlainObject(value)) return printable(value);
  const parts: unknown[] = [];
  for (const [key, setting] of Object.entries(value)) {
    const text = propText(setting);
    if (text !== '') parts.push(SEMICOLON, propertyName(key), COLON, text);
  }
  return parts.length === 0 ? '' : new Mixed(parts.slice(1));
}

/** All of a `style`: undefined if there is to be no attribute. */
export function wholeStyle(value: unknown): unknown {
  const style = styleValue(value);
  return style === '' && value !== '' ? undefined : style;
}

function propertyName(key: string): string {
  if (!STYLE_PROPERTY.test(key)) failExpression(`A style has ${describeValue(key)} for the name of a property`);
  // The case of a custom property counts.
  return key.startsWith('--') ? key : key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
