import { contentOf, type TileSource } from '../../compose/step.js';
import type { Attribute } from '../../model/definition.js';
import { Markup } from '../../model/markup.js';
import { words } from '../../model/words.js';
import type { Frame, RenderState } from '../../render/state.js';
import { toParts } from './parts.js';

/** The fields that a parser state had in version 0.1. */
const STATE_FIELDS = words(
  'state xml foreign element name quote tail section tagged entity percent language mode last stack url inner',
);

/** The variant under which version 0.1 stored the tile. It must not change, or those entries are lost. */
export function olderVariantOf(render: RenderState, frame: Frame, source: TileSource): string {
  const { attributes: scope, parts, outputContext, captures } = frame;
  const ofAttribute = ({ value, expression, items, definition, position, roles, type }: Attribute = {}): unknown => {
    if (items) return [roles, items.map((item) => ofAttribute(item))];
    if (definition) return [roles, position, definition.name];
    const isText = typeof value !== 'object' || value instanceof Markup;
    return [roles, type, expression?.source ?? (isText ? toParts(value) : null)];
  };
  return JSON.stringify([
    render.environment.revision,
    ofAttribute(contentOf(source)),
    parts || !outputContext ? '' : olderContextKey(outputContext.key),
    render.locale,
    render.roles.toSorted(),
    captures,
    render.contextPath,
    scope.names().map((name) => [name, ofAttribute(scope.get(name))]),
    Array.from(render.defined ?? [], ([name, { template, attributes, cascaded }]) => [
      name,
      ofAttribute(template),
      [...attributes, ...cascaded].map(([each, attribute]) => [each, ofAttribute(attribute)]),
    ]),
  ]);
}

/** An output context's key is its lookahead, and then its parser states as JSON. */
function olderContextKey(key: string): string {
  const start = key.indexOf('[');
  return key.slice(0, start) + JSON.stringify(JSON.parse(key.slice(start)), STATE_FIELDS);
}
