import type { Inheritance } from './inheritance.js';
import type { ComponentNode, Declaration, DefinitionNode, Explanation, ValueNode } from './nodes.js';
import { describeComponent, describeValue } from './text.js';

const BRACKETS = { square: ['[', ']'], round: ['(', ')'] } as const;
const ARROWS = { plain: '-->', dotted: '-.->', thick: '==>' } as const;

/** Mermaid reads Markdown, HTML and directives even between quotes, but takes any character as `#code;`. */
const SPECIAL_CHARACTERS = [
  /[^\p{L}\p{N} ./,:*_(){}?=@'-]/u, // anything that is not known to be safe
  /(?<![\p{L}\p{N}])_/u, // the start of italics
  /^[*-]/u, // a bullet
  /(?<=^\d+)[.)](?= )/u, // the number of an item
  /(?<=\bfa\w?|style.*|classDef.*):/u, // an icon or a style
];
const ANY_SPECIAL_CHARACTER = new RegExp(SPECIAL_CHARACTERS.map(({ source }) => source).join('|'), 'gu');
const ITALICS_BETWEEN_STARS = /\*[^*]+\*/;

export function explanationAsMermaid(page: Explanation): string {
  const chart = new Flowchart('LR');
  drawDefinition(chart, page);
  return chart.toString();
}

export function inheritanceAsMermaid(rows: readonly Inheritance[]): string {
  const chart = new Flowchart('RL');
  for (const { name } of rows) chart.node(name, name);
  for (const { name, parent, parentPattern } of rows) {
    if (parent === undefined) continue;
    const parentId = chart.node(parentPattern ?? parent, parent, 'round');
    chart.edge(chart.node(name, name), parentId, parentPattern && `as ${parent}`);
  }
  return chart.toString();
}

/** Returns the id of its node, as does `drawValue`. */
function drawDefinition(chart: Flowchart, definition: DefinitionNode): string {
  const id = chart.node(definition, titleOf(definition));
  let childId = id;
  for (const parent of definition.extends) {
    const parentId = chart.node(parent.name, titleOf(parent));
    chart.edge(childId, parentId, 'extends', 'dotted');
    childId = parentId;
  }
  const { template, attributes } = definition;
  if (template) {
    const templateId = chart.node(template, template.value, 'round');
    chart.edge(id, templateId, 'template', 'thick');
    drawComponents(chart, templateId, template.components);
  }
  for (const attribute of attributes) chart.edge(id, drawValue(chart, attribute), attribute.name);
  return id;
}

function drawValue(chart: Flowchart, value: ValueNode): string {
  if (value.definition) return drawDefinition(chart, value.definition);
  const id = chart.node(value, describeValue(value), 'round');
  for (const item of value.items ?? []) chart.edge(id, drawValue(chart, item));
  drawComponents(chart, id, value.components);
  return id;
}

function drawComponents(chart: Flowchart, userId: string, components: readonly ComponentNode[] = []): void {
  for (const component of components) {
    const { definition, template } = component;
    // A file is one node, however many templates use it.
    const key = template === undefined ? component : `component ${template}`;
    const id = definition ? drawDefinition(chart, definition) : chart.node(key, describeComponent(component), 'round');
    chart.edge(userId, id, 'uses');
    drawComponents(chart, id, component.components);
  }
}

function titleOf({ name = 'anonymous', pattern }: Declaration): string {
  return pattern === undefined ? name : `${name}, matching ${pattern}`;
}

/** Its nodes have numbers for ids, so that no name can be taken for Mermaid's syntax. */
class Flowchart {
  readonly #lines = new Set<string>();
  readonly #ids = new Map<unknown, string>();

  constructor(direction: 'LR' | 'RL') {
    this.#lines.add(`flowchart ${direction}`);
  }

  /** The id of the node for `key`. It is drawn when it is first asked for. */
  node(key: unknown, text: string, shape: keyof typeof BRACKETS = 'square'): string {
    const known = this.#ids.get(key);
    if (known) return known;
    const id = `n${this.#ids.size}`;
    const [open, close] = BRACKETS[shape];
    this.#ids.set(key, id);
    this.#lines.add(`  ${id}${open}${label(text)}${close}`);
    return id;
  }

  edge(from: string, to: string, text?: string, arrow: keyof typeof ARROWS = 'plain'): void {
    const caption = text === undefined ? '' : `|${label(text)}|`;
    this.#lines.add(`  ${from} ${ARROWS[arrow]}${caption} ${to}`);
  }

  toString(): string {
    return `${[...this.#lines].join('\n')}\n`;
  }
}

function label(text: string): string {
  const encode = (character: string): string => `#${character.codePointAt(0)};`;
  let safe = text.trim().replace(ANY_SPECIAL_CHARACTER, encode);
  if (ITALICS_BETWEEN_STARS.test(safe)) safe = safe.replaceAll('*', encode);
  return `"${safe || ' '}"`;
}
