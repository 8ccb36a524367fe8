// Turns what a renderer passes to an insert into attributes and definitions. The values may hold tiles that the renderer
// deferred. Those are rendered first, because a token means nothing outside the call that made it.

import { attributeFrom, definitionFrom } from '../compose/arguments.js';
import { AttributeScope } from '../compose/attribute-scope.js';
import type { Attribute, Definition } from '../model/definition.js';
import { Authored } from '../model/markup.js';
import type { DefinitionPut, Put, PutValue } from './api.js';
import type { DeferredTiles } from './deferred-tiles.js';
import type { Frame, RenderState } from './state.js';
import type { Task } from './task.js';

export function* putAll(
  render: RenderState,
  frame: Frame,
  deferred: DeferredTiles,
  scope: AttributeScope,
  puts: readonly Put[],
): Task<AttributeScope> {
  for (const put of puts) scope.put(put.name, yield* attributeOf(render, frame, deferred, put), put.cascade ?? false);
  return scope;
}

export function* definitionOf(
  render: RenderState,
  frame: Frame,
  deferred: DeferredTiles,
  given: DefinitionPut,
): Task<Definition> {
  return definitionFrom(given, yield* putAll(render, frame, deferred, new AttributeScope(), given.puts ?? []));
}

/** `args`, with the deferred tiles in its values rendered. */
export function* renderArguments<Args extends object>(
  render: RenderState,
  frame: Frame,
  deferred: DeferredTiles,
  args: Args,
): Task<Args> {
  // The renderer has computed this key, from variables that cannot be traced.
  if ('cacheKey' in args && !(args.cacheKey instanceof Authored)) frame.recording?.readUntracedKey();
  const rendered = { ...args } as Record<string, unknown>;
  for (const key in rendered) rendered[key] = yield* deferred.renderWithin(render, frame, rendered[key]);
  return rendered as Args;
}

function* attributeOf(render: RenderState, frame: Frame, deferred: DeferredTiles, put: PutValue): Task<Attribute> {
  const { items: givenItems, definition, inherit, ...rest } = put;
  const items: Attribute[] = [];
  for (const item of givenItems ?? []) items.push(yield* attributeOf(render, frame, deferred, item));
  return attributeFrom({
    ...(yield* renderArguments(render, frame, deferred, rest)),
    items: givenItems && items,
    inherit,
    definition: definition && (yield* definitionOf(render, frame, deferred, definition)),
  });
}
