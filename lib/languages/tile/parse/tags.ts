// Turns a start tag into an element.

import { didYouMean } from '../../../engine/plugin.js';
import type { Source } from '../source.js';
import { isDirective, readDirective } from './directives.js';
import { remedyForElement } from './foreign.js';
import type { Interpolations } from './interpolations.js';
import type { AttributeToken, StartTagToken } from './scanner.js';
import type { Attribute, Directives, Element, Part } from './syntax.js';

const OWN_ELEMENTS = ['group', 'slot', 'assets'] as const;

/** Each dot is a folder. */
const COMPONENT_NAME = /^x-[\p{L}\p{M}\p{N}_-]+(?:\.[\p{L}\p{M}\p{N}_-]+)*$/u;

export function elementOf(source: Source, interpolations: Interpolations, tag: StartTagToken): Element {
  const { text } = source;
  const isRaw = tag.attributes.some(({ name }) => name === 't:raw');
  const partsIn = (start: number, end: number): Part[] =>
    isRaw ? [{ kind: 'text', text: text.slice(start, end) }] : interpolations.partsIn(start, end);

  const nameEnd = tag.start + '<'.length + tag.name.length;
  const attributes: Attribute[] = [];
  const directives: Directives = {};
  const type = source.recover(() => typeOf(source, tag, isRaw));
  let hasErrors = type === undefined;
  let previousEnd = nameEnd;
  for (const token of tag.attributes) {
    if (isDirective(token)) {
      const parts = token.value ? interpolations.partsIn(token.value.start, token.value.end) : [];
      if (!source.recover(() => readDirective(source, token, parts, directives))) hasErrors = true;
    } else {
      // Any attribute before it may be left out, so it needs a space of its own.
      attributes.push(attributeOf(token, text.slice(previousEnd, token.start) || ' ', text, partsIn));
    }
    previousEnd = token.end;
  }
  return {
    kind: 'element',
    type: type ?? 'group',
    name: tag.name,
    start: tag.start,
    opening: partsIn(tag.start, nameEnd),
    closing: text.slice(previousEnd, tag.end),
    attributes,
    directives,
    hasErrors,
    children: [],
    endTag: [],
  };
}

function attributeOf(
  { name, start, end, value }: AttributeToken,
  space: string,
  text: string,
  partsIn: (start: number, end: number) => Part[],
): Attribute {
  const nameEnd = start + name.length;
  const quote = value?.quote ?? '';
  const equals = value ? text.slice(nameEnd, value.start - quote.length) : '';
  const nameParts = partsIn(start, nameEnd);
  return { name, start, end, space, nameParts, equals, quote, value: value && partsIn(value.start, value.end) };
}

function typeOf(source: Source, { name, start }: StartTagToken, isRaw: boolean): Element['type'] {
  if (/^t:/i.test(name)) {
    const type = OWN_ELEMENTS.find((each) => name === `t:${each}`);
    if (type) return type;
    const names = OWN_ELEMENTS.map((each) => `t:${each}`);
    const hint = remedyForElement(name) ?? didYouMean(name, names) ?? `There are ${names.join(', ')}.`;
    source.fail(`There is no element <${name}>`, start, hint);
  }
  if (isRaw || !name.startsWith('x-')) return 'html';
  if (COMPONENT_NAME.test(name)) return 'component';
  const hint = name.includes('${')
    ? 'Choose between components with t:if.'
    : 'Use letters, digits and dashes, with a dot after each folder: <x-form.field>.';
  return source.fail(`<${name}> cannot be the name of a component`, start, hint);
}
