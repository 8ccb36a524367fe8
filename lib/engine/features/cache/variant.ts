import type { TileSource } from '../../compose/step.js';
import type { Attribute, Attributes, Definition } from '../../model/definition.js';
import { digest } from '../../model/digest.js';
import { Authored, LazyMarkup } from '../../model/markup.js';
import type { Frame, RenderState } from '../../render/state.js';
import { comparableText, isCoveredByKey } from './compare.js';

/**
 * Which of the options that change a tile's output are given, of those that stored entries may be older than. With none
 * of them, a variant has the text that it always had.
 */
export function laterOptionsOf({ options, environment }: RenderState): string[] {
  return [...(options.nonce ? ['nonce'] : []), ...(environment.assetUrl ? ['assetUrl'] : [])];
}

/**
 * Text that identifies what a tile's output depends on, as far as that is known before it renders. Undefined if the
 * tile has no key, and has been given an object that cannot be compared.
 */
export function variantOf(
  render: RenderState,
  frame: Frame,
  source: TileSource,
  keys: readonly string[][],
  lifetime: number,
): string | undefined {
  const { environment } = render;
  let isComparable = true;

  // Each of these gives what JSON can hold.
  const ofValue = (value: unknown): unknown => {
    if (typeof value === 'string') return value;
    if (value instanceof LazyMarkup) return ofValue(value.resolve());
    if (value instanceof Authored) return { authored: value.authoredText };
    if (value === undefined || (keys.length > 0 && isCoveredByKey(value))) return null;
    const text = comparableText(value);
    isComparable &&= text !== undefined;
    return [text];
  };
  const ofAttribute = ({ value, expression, items, definition, roles, type, policy, written }: Attribute): unknown => [
    [roles, type, expression, ofValue(value), policy?.cacheKey && ofAttribute(policy.cacheKey)],
    items?.map(ofAttribute),
    definition && ofDefinition(definition),
    ...(written ? [ofValue(written)] : []),
  ];
  const ofAttributes = (attributes: Attributes): unknown =>
    Array.from(attributes, ([name, attribute]) => [name, ofAttribute(attribute)]);
  const ofSettings = ({ template, templateType, roles, preparer, assets, ...rest }: Definition): unknown => [
    [rest.name, rest.extends, templateType, roles, preparer, template && ofAttribute(template)],
    assets?.map(({ slot, kind, value }) => [slot, kind, ofValue(value)]),
  ];
  const ofDefinition = (definition: Definition): unknown => [
    ofSettings(definition),
    ofAttributes(definition.attributes),
    ofAttributes(definition.cascaded),
  ];

  const text = JSON.stringify([
    environment.cache.isShared ? environment.fingerprint() : environment.revision,
    [environment.compat, environment.timeZone, environment.urlSchemes, lifetime, keys],
    [environment.messages.basenames, environment.messages.folders],
    [render.locale, render.roles.toSorted(), render.contextPath],
    [frame.parts ? '' : frame.outputContext?.key, frame.captures],
    // A definition's attributes are among the tile's.
    [source.kind, source.kind === 'definition' ? ofSettings(source.definition) : ofAttribute(source.attribute)],
    [ofAttributes(frame.attributes.local), ofAttributes(frame.attributes.cascaded)],
    Array.from(render.defined ?? [], ([name, definition]) => [name, ofDefinition(definition)]),
    ...laterOptionsOf(render),
  ]);
  if (!isComparable) return undefined;
  // A shared store must not be shown the values. Within one process, the text itself is cheaper than a digest.
  return environment.cache.isShared ? digest(text) : text;
}
