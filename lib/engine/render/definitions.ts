import { AttributeValue } from '../model/attribute-value.js';
import { NO_ATTRIBUTES } from '../model/attributes.js';
import { TileworkError } from '../model/errors.js';
import type { Attribute, Definition } from '../model/definition.js';
import { didYouMean } from '../model/suggest.js';
import { addAsset } from '../features/assets.js';
import { evaluate } from './attributes.js';
import { load } from '../features/loads/loads.js';
import { withPolicy } from '../features/policy.js';
import { prepare } from './preparers.js';
import { permits, type Render } from './state.js';
import { callRenderer } from './renderer.js';
import { changed, failure, link, type Site } from './frame.js';
import { nothing, type Steps } from './steps.js';

export const BLANK: Definition = { attributes: NO_ATTRIBUTES, cascaded: NO_ATTRIBUTES };

export function findDefinition(render: Render, name: string): Definition {
  const found = render.defined?.get(name) ?? render.definitions.find(name);
  if (found) return found;
  const declared = [...render.definitions.declared.keys(), ...(render.defined?.keys() ?? [])];
  const bare = name.replace(/^\/|\.\w+$/g, '');
  const none = 'No definitions are loaded: the root needs a tiles.xml or a tiles.json, or see the option definitions.';
  const hint = declared.includes(bare) ? `Did you mean "${bare}"?` : didYouMean(name, declared);
  throw new TileworkError('DEFINITION_NOT_FOUND', `No definition "${name}"`, {
    hint: hint ?? (declared.every((each) => each.startsWith('tilework.')) ? none : undefined),
    missing: { name },
  });
}

/** Registers a definition for the rest of this render. */
export function define(render: Render, name: string, definition: Definition): void {
  render.define(name, render.definitions.resolve(definition, render.defined));
}

export function nestedDefinition(render: Render, nested: Definition): Definition {
  return nested.name === undefined || nested.captures
    ? render.definitions.resolve(nested, render.defined)
    : findDefinition(render, nested.name);
}

/** As in Tiles, the value of a nested definition is a name that can be inserted. An anonymous one is given a name. */
export function nameOf(render: Render, nested: Definition): string {
  if (nested.name !== undefined) return nested.name;
  const resolved = nestedDefinition(render, nested);
  const [defined, state] = [(render.defined ??= new Map()), (render.state ??= new Map())];
  // A scout starts with the definitions of its page, and must call them what the page does.
  if (!state.has(nameOf)) state.set(nameOf, new Map([...defined].map(([name, known]) => [known, name])));
  const names = state.get(nameOf) as Map<Definition, string>;
  const name = names.get(resolved) ?? `$anonymousDefinition${defined.size + 1}`;
  names.set(resolved, name);
  // No author writes such a name, so inlined code stays valid.
  defined.set(name, resolved);
  return name;
}

/** Hands an attribute to its renderer. Its roles and its policy are the caller's business. */
export function renderAttribute(render: Render, site: Site, attribute: Attribute): Steps {
  const { definition, type } = attribute;
  if (definition) return renderDefinition(render, site, nestedDefinition(render, definition));
  const value = evaluate(render, site, attribute);
  if (!(value instanceof AttributeValue)) return callRenderer(render, site, type, value, false);
  // An imported item that was put again keeps its roles and its type.
  const item = AttributeValue.attributeOf(value);
  return permits(render, item.roles) ? renderAttribute(render, site, { ...item, type: type ?? item.type }) : nothing();
}

export function* renderDefinition(render: Render, caller: Site, definition: Definition): Steps {
  const { name, policy, captures = caller.captures, position = caller.at } = definition;
  const site = link(caller, name, { tile: caller.tile.enter(definition), captures, at: caller.at ?? position });
  try {
    const steps = (here: Site): Steps => renderTile(render, here, definition);
    yield* policy
      ? withPolicy(render, site, policy, name ?? '', { kind: 'definition', definition }, steps)
      : steps(site);
  } catch (error) {
    throw failure(error, site);
  }
}

function* renderTile(render: Render, site: Site, definition: Definition): Steps {
  const { preparer: name, roles, template, position } = definition;
  // As in Tiles, a plain preparer runs even where a role hides the tile.
  const preparer =
    name === undefined ? undefined : yield* prepare(render, changed(site, { at: position ?? site.at }), name, true);
  if (!permits(render, roles)) return;
  if (!template) {
    throw new TileworkError(
      'DEFINITION_INVALID',
      `The definition "${definition.name ?? '(anonymous)'}" has no template`,
      {
        at: position,
        hint: 'Give it a template, or extend a definition that has one.',
      },
    );
  }
  if (!preparer?.load) return yield* renderContent(render, site, definition);
  if (site.muted && !render.fragments!.mayBeIn(render, site.tile, template)) return;
  yield* load(render, site, name!, preparer, (by, here) => renderContent(by, here, definition));
}

function renderContent(render: Render, site: Site, definition: Definition): Steps {
  const { template, templateType = 'template', assets, position } = definition;
  for (const { slot, kind, value } of assets ?? []) addAsset(render, slot, kind, value, position ?? site.at);
  const at = template!.position ?? position ?? site.at;
  return callRenderer(
    render,
    changed(site, { at }),
    templateType,
    evaluate(render, site, template!),
    position !== undefined,
  );
}
