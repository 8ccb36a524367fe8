// What JSP, Vue and JSX spell in another way. A browser would take each for harmless HTML, and show the wrong page.

import type { AttributeToken, StartTagToken } from './scanner.js';

export interface Mistake {
  readonly reason: string;
  readonly offset: number;
  readonly hint: string;
}

/** What is around a tag. */
export interface Surroundings {
  readonly text: string;
  /** Whether the file shows that Vue or its like runs it in the browser. */
  readonly runsInBrowser: boolean;
  readonly isInComponent: boolean;
  isInside(element: string): boolean;
}

const JSP_TAG = /^(?:c|fmt|fn|tiles|tilesx|jsp|spring|form|sec):/;

/** By a tag of JSP, or by an element that another language has for a directive. */
const ELEMENT_REMEDIES: readonly (readonly [RegExp, string])[] = [
  [/:(?:if|when|choose|otherwise|else|else-?if)$/i, 'Put t:if, t:else-if or t:else on an element, or on a <t:group>.'],
  [/:(?:for|each|forEach|forTokens)$/i, 'Put t:for="item of items" on an element, or on a <t:group>.'],
  [/:(?:set|let)$/, 'Put t:let="name = value" on an element, or on a <t:group>.'],
  [/:out$/, 'Write ${value}, which is escaped.'],
  [/:url$/, "Write ${urlFor('/path', query)}."],
  [/:message$/, "Write ${t('key', values)}."],
  [/:format(?:Number|Date)$/, 'Write ${formatNumber(value, options)} or ${formatDate(value, options)}.'],
  [/:(?:insertAttribute|getAsString|yield|children)$/, 'Write <t:slot name="…"/>.'],
  [/:putAttribute$/, 'Give the component a prop, or a child with t:slot="…".'],
  [
    /:(?:insert\w*|include|import|component|extends|layout)$/,
    'Use it as a component: <x-name/> is components/name.tile.',
  ],
  [/:(?:fragment|template|block)$/, 'Write <t:group>, with t:fragment="…" if it is to be rendered alone.'],
  [/:asset$/, 'Put t:asset on the script or the link. <t:assets name="…"/> is where they go.'],
];

const VUE_DIRECTIVE = /^[vt]-(if|else-if|else|for)$/;

const JSX_NAMES: Readonly<Record<string, string>> = { className: 'class', htmlFor: 'for' };

export function remedyForElement(name: string): string | undefined {
  return ELEMENT_REMEDIES.find(([pattern]) => pattern.test(name))?.[1];
}

export function mistakeInTag(tag: StartTagToken, around: Surroundings): Mistake | undefined {
  let mistake = mistakeInName(tag, around);
  for (const attribute of tag.attributes) mistake ??= mistakeInAttribute(tag, attribute, around);
  return mistake;
}

/** `text` begins at `offset`, and is outside any script. */
export function mistakeInText(text: string, offset: number): Mistake | undefined {
  const index = text.search(/<%[\s=@!#-]/);
  if (index < 0) return undefined;
  const hint = 'Write ${value} for a value, and t:if or t:for on an element. To show "<%", write "&lt;%".';
  return { reason: "<% is JSP's and EJS's, and does nothing in a .tile file", offset: offset + index, hint };
}

function mistakeInName({ name, start: offset, attributes }: StartTagToken, around: Surroundings): Mistake | undefined {
  if (JSP_TAG.test(name)) {
    const hint = remedyForElement(name) ?? 'Write it in HTML and JavaScript, or keep this part in a .html template.';
    return { reason: `<${name}> is JSP's, and does nothing in a .tile file`, offset, hint };
  }
  if (/^[A-Z][a-z][\w.]*$/.test(name) && !around.runsInBrowser && !around.isInside('svg')) {
    const component = name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '-').toLowerCase();
    const hint = `Write <x-${component}> for a component, and HTML's own elements in lower case.`;
    return { reason: `<${name}> is JSX's spelling of a component`, offset, hint };
  }
  if (name === 'script' && isSetupOfVue(attributes))
    return { reason: "<script setup> is Vue's, and is sent to the browser", offset, hint: 'Write <script t:setup>.' };
  if (name === 'slot' && !around.runsInBrowser && !around.isInside('template')) {
    const hint = 'Write <t:slot/>. For a shadow root that is made elsewhere, add t:raw.';
    return { reason: "<slot> is the browser's, and shows no children of a component", offset, hint };
  }
  const isOnlyForDirectives =
    attributes.length > 0 && attributes.every((each) => /^t:(?:if|else|for|slot|let)/.test(each.name));
  if (name === 'template' && isOnlyForDirectives)
    return { reason: 'A browser does not show what is in a <template>', offset, hint: 'Write <t:group> in its place.' };
  return undefined;
}

function isSetupOfVue(attributes: readonly AttributeToken[]): boolean {
  return attributes.some(({ name }) => name === 'setup');
}

function mistakeInAttribute(tag: StartTagToken, attribute: AttributeToken, around: Surroundings): Mistake | undefined {
  const { name, start: offset, value } = attribute;
  const text = value ? around.text.slice(value.start, value.end) : '';
  if (/<t:[a-z]/.test(text) && !name.startsWith('t:')) {
    const hint = 'Name the prop in <script t:setup>, and write it with ${…}.';
    return { reason: `A tag does nothing inside the attribute ${name}`, offset, hint };
  }
  const [, directive] = VUE_DIRECTIVE.exec(name) ?? [];
  if (directive && !text.includes('${') && (!around.runsInBrowser || tag.name.startsWith('t:'))) {
    const example = directive === 'for' ? 't:for="item of items"' : `t:${directive}`;
    const hint = `Write ${example}. If Vue is to run it in the browser, add v-cloak to it.`;
    return { reason: `${name} is Vue's spelling, and does nothing on the server`, offset, hint };
  }
  if (around.isInComponent && /^(?:#|v-slot\b)/.test(name)) {
    const slot = name.replace(/^(?:#|v-slot:?)/, '') || 'body';
    return { reason: `${name} is Vue's spelling of a slot`, offset, hint: `Write <t:group t:slot="${slot}">.` };
  }
  if (Object.hasOwn(JSX_NAMES, name) && !tag.name.startsWith('x-'))
    return { reason: `${name} is JSX's spelling`, offset, hint: `Write ${JSX_NAMES[name]}.` };
  if (name.startsWith('{...'))
    return { reason: `${name} is JSX's spelling`, offset, hint: `Write t:attrs="${name.slice('{...'.length, -1)}".` };
  if (value?.quote === '' && /^\{(?!\{\w|%)/.test(text) && !name.startsWith('t:'))
    return { reason: `${name}={…} is JSX's spelling`, offset, hint: `Write ${name}="\${…}".` };
  return undefined;
}
