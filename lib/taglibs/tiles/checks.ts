import {
  constant,
  didYouMean,
  elementsWithTag,
  findPlaceholder,
  hasAttribute,
  knownText,
  type CheckedApp,
  type Checks,
  type Element,
  type Expression,
  type Position,
  type Warning,
} from '../../engine/plugin.js';
import { asset, slot } from './assets.js';

export const checks: Checks = { warnings: assetsWithoutSlot };

/** The tag `slot`, in the syntax of any template engine. */
const SLOT_IN_TEXT = /[:.]slot\b/;

function* assetsWithoutSlot(app: CheckedApp): Generator<Warning> {
  const ofTags = elementsWithTag(app.elements, slot).map((element) => slotNameIn(element, 'name'));
  const slots = [...ofTags, ...Array.from(new Set(app.assetUses.flatMap((use) => use.slots)), constant)];
  const [otherSyntax] = ofTags.length > 0 ? [] : app.assetUses;
  const areAllKnown = slots.every((name) => name !== undefined);
  if (!areAllKnown || app.unparsedTexts.some((text) => SLOT_IN_TEXT.test(text))) return;
  const names = [...new Set(slots.flatMap((name) => knownText(name) ?? []))];
  for (const { name, at } of slotsOfAssets(app)) {
    if (name === undefined || slots.some((each) => app.mayGive(each, name))) continue;
    const reason = `No template has the slot "${name}", so the asset is written at the end of the page`;
    const others = names.length > 0 ? `, or use one of: ${names.join(', ')}` : '';
    const tag = otherSyntax?.spellSlot(name) ?? `<tiles:slot name="${name}"/>`;
    const hint = didYouMean(name, names) ?? `Add ${tag} to the layout${others}.`;
    yield { code: 'SLOT_UNKNOWN', reason, hint, ...at };
  }
}

/** The slot that each asset names, in a tag or in a definition. A computed one has no `name`. */
function* slotsOfAssets(app: CheckedApp): Generator<{ name: string | undefined; at: Position | undefined }> {
  for (const element of elementsWithTag(app.elements, asset))
    yield { name: knownText(slotNameIn(element, 'slot')), at: element.at };
  for (const { assets } of app.assetUses) yield* assets;
  for (const { assets = [], position } of app.definitions)
    for (const { slot: name } of assets) yield { name: findPlaceholder(name) ? undefined : name, at: position };
}

/** Undefined where a tag inside the element gives the name. */
function slotNameIn(element: Element, attribute: string): Expression | undefined {
  return hasAttribute(element, attribute) ? element.attributes.get(attribute) : constant('head');
}
