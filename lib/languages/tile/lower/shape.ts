// Which attributes, directives and content each type of element may have.

import { isBlank, type Directives, type Element } from '../parse/syntax.js';
import type { Source } from '../source.js';
import { POLICY_DIRECTIVES } from './policy.js';

/** The attributes that the `t:` elements take. */
const OWN_ATTRIBUTES: Partial<Record<Element['type'], { names: readonly string[]; hint: string }>> = {
  group: { names: [], hint: 'It leaves no element in the page, so it takes only directives.' },
  slot: { names: ['name'], hint: "It takes name. A slot gives no values to its content, which sees the caller's." },
  assets: { names: ['name', 'wait'], hint: 'It takes name and wait.' },
};

/** The directives that only some types of element take. */
const ONLY_FOR: Partial<Record<keyof Directives, readonly Element['type'][]>> = {
  attrs: ['html', 'component'],
  raw: ['html', 'group'],
  ...Object.fromEntries(POLICY_DIRECTIVES.map((name) => [name, ['component', 'slot']])),
};

const TYPE_NAMES: Readonly<Record<Element['type'], string>> = {
  html: 'an element of HTML',
  component: 'a component',
  group: '<t:group>',
  slot: '<t:slot>',
  assets: '<t:assets>',
};

export function checkShape(element: Element, source: Source): void {
  const { type, name, start, attributes, directives, children, endTag } = element;
  if (element.hasErrors) return;
  const own = OWN_ATTRIBUTES[type];
  const stray = own && attributes.find((each) => !own.names.includes(each.name));
  if (own && stray) {
    source.report(`<${name}> has no attribute "${stray.name}"`, stray.start, own.hint);
  }
  for (const directive of Object.keys(directives) as (keyof Directives)[]) {
    const types = ONLY_FOR[directive];
    if (types && !types.includes(type))
      source.report(
        `t:${directive} does nothing on <${name}>`,
        start,
        `Put it on ${types.map((each) => TYPE_NAMES[each]).join(' or ')}.`,
      );
  }
  if (type === 'assets' && !children.every(isBlank))
    source.report('<t:assets> takes no content', start, 'End the tag with "/>".');
  if (type === 'html' && directives.fragment && endTag.length === 0)
    source.report(`<${name}> has no content to be a fragment`, start, 'Put t:fragment on a <t:group> around it.');
}
