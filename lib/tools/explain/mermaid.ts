import type { Definition } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import { attempt, attributesIn, ownDefinitions, type App } from '../check/app.js';
import type { DefinitionNode, Explanation, ValueNode } from './nodes.js';
import { valueOf } from './text.js';

/** A flowchart whose nodes have numbers for ids, so that no name can be taken for Mermaid's syntax. */
class Chart {
  readonly #lines: string[];
  readonly #ids = new Map<unknown, string>();

  constructor(direction: string) {
    this.#lines = [`flowchart ${direction}`];
  }

  node(key: unknown, text: string, [before, after] = ['[', ']']): string {
    if (this.#ids.has(key)) return this.#ids.get(key)!;
    const id = `n${this.#ids.size}`;
    this.#ids.set(key, id);
    this.#lines.push(`  ${id}${before}${label(text)}${after}`);
    return id;
  }

  edge(from: string, to: string, text?: string, arrow = '-->'): void {
    this.#lines.push(`  ${from} ${arrow}${text === undefined ? '' : `|${label(text)}|`} ${to}`);
  }

  toString(): string {
    return `${[...new Set(this.#lines)].join('\n')}\n`;
  }
}

/** Mermaid reads Markdown, HTML and directives even between quotes, but takes any character as `#code;`. */
const SPECIAL =
  /[^\p{L}\p{N} ./,:*_(){}?=@'-]|(?<![\p{L}\p{N}])_|^[*-]|(?<=^\d+)[.)](?= )|(?<=\bfa\w?|style.*|classDef.*):/gu;

function label(text: string): string {
  const encode = (character: string): string => `#${character.codePointAt(0)};`;
  const safe = text.trim().replace(SPECIAL, encode);
  // Two stars apart would make italics.
  return `"${(/\*[^*]+\*/.test(safe) ? safe.replaceAll('*', encode) : safe) || ' '}"`;
}

const ROUND: [string, string] = ['(', ')'];

export function explanationAsMermaid(page: Explanation): string {
  const chart = new Chart('LR');
  const drawDefinition = (definition: DefinitionNode): string => {
    const name = ({ name = 'anonymous', pattern }: Pick<DefinitionNode, 'name' | 'pattern'>): string =>
      pattern === undefined ? name : `${name}, matching ${pattern}`;
    const id = chart.node(definition, name(definition));
    definition.extends.reduce((child, parent) => {
      const next = chart.node(parent.name, name(parent));
      chart.edge(child, next, 'extends', '-.->');
      return next;
    }, id);
    const { template, attributes } = definition;
    if (template) chart.edge(id, chart.node(template, template.value, ROUND), 'template', '==>');
    for (const attribute of attributes) chart.edge(id, drawValue(attribute), attribute.name);
    return id;
  };
  const drawValue = (value: ValueNode): string => {
    if (value.definition) return drawDefinition(value.definition);
    const id = chart.node(value, valueOf(value), ROUND);
    for (const item of value.items ?? []) chart.edge(id, drawValue(item));
    return id;
  };
  drawDefinition(page);
  return chart.toString();
}

export interface Inheritance {
  readonly name: string;
  readonly extends?: string | undefined;
  /** The pattern that the parent's name matches. */
  readonly through?: string | undefined;
}

/** The application's definitions, and those of its modules that they extend. */
export function inheritanceOf(app: App, locale: string | undefined): Inheritance[] {
  const definitions = app.catalogue.forLocale(locale);
  const nested = (top: Definition): Definition[] =>
    [...attributesIn(top)].flatMap(([, { definition }]) => definition ?? []);
  const names = new Set(ownDefinitions(app).flatMap((top) => [top, ...nested(top)].flatMap(({ name }) => name ?? [])));
  const rows: Inheritance[] = [];
  for (const name of names) {
    if (!definitions.declared.has(name)) continue;
    const parent = definitions.declared.get(name)!.extends;
    const found = parent === undefined ? undefined : attempt(() => definitions.find(parent));
    const through = found instanceof TileworkError ? undefined : found?.pattern;
    rows.push({ name, extends: parent, through });
    if (parent !== undefined) names.add(through ?? parent);
  }
  return rows;
}

export function inheritanceAsMermaid(rows: readonly Inheritance[]): string {
  const chart = new Chart('RL');
  for (const { name } of rows) chart.node(name, name);
  for (const { name, extends: parent, through } of rows) {
    if (parent === undefined) continue;
    chart.edge(chart.node(name, name), chart.node(through ?? parent, parent, ROUND), through && `as ${parent}`);
  }
  return chart.toString();
}
