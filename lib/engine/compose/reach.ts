import { TileworkError } from '../model/errors.js';
import type { Attribute, Definition } from '../model/definition.js';
import { toText } from '../values/text.js';
import { extensionOf, resolvePath } from '../files/paths.js';
import { nestedDefinition } from '../render/definitions.js';
import type { RenderState } from '../render/state.js';
import { inferType } from '../render/renderer.js';
import type { AttributeScope } from './attribute-scope.js';

/** What a template may insert, under any condition. */
export interface Outline {
  readonly attributes: readonly string[];
  readonly definitions: readonly string[];
  readonly templates: readonly string[];
  /** Values written in its tags, which may name more. */
  readonly values: readonly string[];
  /** True if it inserts an attribute that it picks at run time. */
  readonly anyAttribute: boolean;
  /** True if it inserts a definition or a template that it picks at run time. */
  readonly anything: boolean;
}

/** The names of all attributes that a template may come to insert, found without running anything. */
export function reach(
  render: RenderState,
  tile: AttributeScope,
  template: Attribute,
): { inserted: Set<string>; open: boolean } {
  const { programs, engines, files } = render.environment;
  const inserted = new Set<string>();
  const offered: [string, Attribute][] = tile.names().map((name) => [name, tile.get(name)!]);
  const visited = new Set<unknown>();
  let open = false;
  let all = false;
  const isNew = (thing: unknown): boolean => visited.size < visited.add(thing).size;

  function followDefinition(definition: Definition | undefined): void {
    if (!definition || !isNew(definition)) return;
    offered.push(...definition.attributes, ...definition.cascaded);
    follow({ ...definition.template, type: 'template' });
  }

  function followTemplate(path: string): void {
    if (!isNew(path) || !files.exists(path)) return;
    if (engines.has(extensionOf(path))) return void (all = true);
    const outline = programs.outline(path);
    all ||= outline.anyAttribute;
    open ||= outline.anything;
    for (const name of outline.attributes) inserted.add(name);
    for (const value of outline.definitions) follow({ value, type: 'definition' });
    for (const value of outline.templates) follow({ value, type: 'template' }, path);
    for (const value of outline.values) follow({ value }, path);
  }

  function follow({ items, definition, value, expression, type }: Attribute, from?: string): void {
    const text = toText(value);
    try {
      if (items) return items.forEach((item) => follow(item));
      if (definition) return followDefinition(nestedDefinition(render, definition));
      if (expression && value == null)
        return void (open ||= type !== undefined ? type !== 'string' : !expression.source.startsWith('${'));
      const kind = type ?? inferType(text, render.definitions, files, render.defined);
      if (kind === 'definition') followDefinition(render.defined?.get(text) ?? render.definitions.find(text));
      else if (kind !== 'string' && text) followTemplate(resolvePath(text.split('?', 1)[0]!, from));
    } catch (error) {
      // A broken tile fails the page that reaches it, and holds no fragment.
      if (!(error instanceof TileworkError)) throw error;
    }
  }

  follow({ ...template, type: 'template' });
  for (let size = -1; size !== visited.size;) {
    size = visited.size;
    for (const [name, attribute] of offered) {
      if (all) inserted.add(name);
      if (inserted.has(name) && isNew(attribute)) follow(attribute);
    }
  }
  return { inserted, open };
}
