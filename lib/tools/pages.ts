import { environmentOf } from '../engine/container/container.js';
import type { Container } from '../engine/container/types.js';
import { normalizeLocale } from '../engine/definitions/locales.js';
import { withUtf8Declared } from '../engine/files/declarations.js';
import type { Attribute, Definition } from '../engine/model/definition.js';
import type { RenderOptions } from '../engine/render/options.js';

export function isLocale(text: string): boolean {
  return normalizeLocale(text) !== '';
}

/** A definition, or else the template at that path. */
export async function renderPage(
  tiles: Container,
  name: string,
  model: object,
  options: RenderOptions,
): Promise<string> {
  const isTemplate = name.startsWith('/') && !tiles.list(options).some((each) => each.name === name);
  const page = await (isTemplate && tiles.hasTemplate(name)
    ? tiles.renderTemplate(name, model, options)
    : tiles.render(name, model, options));
  // A file has no header to overrule a declaration that came from the data.
  return /html|xml/.test(tiles.contentType(name, options)) ? withUtf8Declared(page) : page;
}

/** The exact names that look like whole pages: no definition extends them, or has them as a part. */
export function pageNames(tiles: Container, locale?: string): string[] {
  const used = new Set<string>();
  const useAttribute = ({ items = [], definition, value, policy }: Attribute): void => {
    if (definition) useDefinition(definition);
    if (policy?.fallback) useAttribute(policy.fallback);
    if (value != null) used.add(String(value));
    items.forEach(useAttribute);
  };
  const useDefinition = ({ extends: parent, attributes, cascaded, policy }: Definition): void => {
    if (parent !== undefined) used.add(parent);
    if (policy?.fallback) useAttribute(policy.fallback);
    for (const [name, attribute] of [...attributes, ...cascaded]) if (name !== 'title') useAttribute(attribute);
  };
  environmentOf(tiles).catalogue.forLocale(locale).declared.forEach(useDefinition);
  return tiles.list({ locale }).flatMap(({ name, pattern }) => (pattern || used.has(name) ? [] : name));
}
