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
import { permits, type RenderState } from './state.js';
import { callRenderer } from './renderer.js';
import { withChanges, locateError, pushFrame, type Frame } from './frame.js';
import { nothing, type Steps } from './steps.js';

export const BLANK: Definition = { attributes: NO_ATTRIBUTES, cascaded: NO_ATTRIBUTES };

export function findDefinition(render: RenderState, name: string): Definition {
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
export function define(render: RenderState, name: string, definition: Definition): void {
  render.define(name, render.definitions.resolve(definition, render.defined));
}

export function nestedDefinition(render: RenderState, nested: Definition): Definition {
  return nested.name === undefined || nested.captures
    ? render.definitions.resolve(nested, render.defined)
    : findDefinition(render, nested.name);
}

/** As in Tiles, the value of a nested definition is a name that can be inserted. An anonymous one is given a name. */
export function nameOf(render: RenderState, nested: Definition): string {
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
export function renderAttribute(render: RenderState, frame: Frame, attribute: Attribute): Steps {
  const { definition, type } = attribute;
  if (definition) return renderDefinition(render, frame, nestedDefinition(render, definition));
  const value = evaluate(render, frame, attribute);
  if (!(value instanceof AttributeValue)) return callRenderer(render, frame, type, value, false);
  // An imported item that was put again keeps its roles and its type.
  const item = AttributeValue.attributeOf(value);
  return permits(render, item.roles) ? renderAttribute(render, frame, { ...item, type: type ?? item.type }) : nothing();
}

export function* renderDefinition(render: RenderState, caller: Frame, definition: Definition): Steps {
  const { name, policy, captures = caller.captures, position = caller.at } = definition;
  const frame = pushFrame(caller, name, {
    attributes: caller.attributes.enter(definition),
    captures,
    at: caller.at ?? position,
  });
  try {
    const steps = (here: Frame): Steps => renderTile(render, here, definition);
    yield* policy
      ? withPolicy(render, frame, policy, name ?? '', { kind: 'definition', definition }, steps)
      : steps(frame);
  } catch (error) {
    throw locateError(error, frame);
  }
}

function* renderTile(render: RenderState, frame: Frame, definition: Definition): Steps {
  const { preparer: name, roles, template, position } = definition;
  // As in Tiles, a plain preparer runs even where a role hides the tile.
  const preparer =
    name === undefined
      ? undefined
      : yield* prepare(render, withChanges(frame, { at: position ?? frame.at }), name, true);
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
  if (!preparer?.load) return yield* renderContent(render, frame, definition);
  if (frame.muted && !render.fragments!.mayBeIn(render, frame.attributes, template)) return;
  yield* load(render, frame, name!, preparer, (by, here) => renderContent(by, here, definition));
}

function renderContent(render: RenderState, frame: Frame, definition: Definition): Steps {
  const { template, templateType = 'template', assets, position } = definition;
  for (const { slot, kind, value } of assets ?? []) addAsset(render, slot, kind, value, position ?? frame.at);
  const at = template!.position ?? position ?? frame.at;
  return callRenderer(
    render,
    withChanges(frame, { at }),
    templateType,
    evaluate(render, frame, template!),
    position !== undefined,
  );
}
