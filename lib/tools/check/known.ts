import type { AttributeScope } from '../../engine/compose/attribute-scope.js';
import type { Attribute, Definition } from '../../engine/model/definition.js';
import { COMPUTED as GAP } from '../graph/computed.js';

export {
  argumentText as textOf,
  COMPUTED as GAP,
  isComputed as hasGap,
  mayEqual as mayBe,
  possibleValues as valuesOf,
  subexpressionsOf as partsOf,
  withStars as shown,
} from '../graph/computed.js'; // MOVED

/** An attribute as far as it is known without rendering. */
export interface Known extends Attribute {
  /** Set where a condition decides between several. */
  readonly choices?: readonly Attribute[];
}

export function choicesOf(attribute: Known): readonly Attribute[] {
  return attribute.choices ?? [attribute];
}

export function eitherOf(attributes: readonly Known[]): Known {
  return { choices: [...new Set(attributes.flatMap(choicesOf))] };
}

export function changed(attribute: Known, changes: Attribute): Known {
  const { choices } = attribute;
  return choices ? { choices: choices.map((each) => ({ ...each, ...changes })) } : { ...attribute, ...changes };
}

/** A tile completed by a definition. A put that may not have happened does not hide the definition's attribute. */
export function enter(tile: AttributeScope, definition: Definition): AttributeScope {
  const entered = tile.enter(definition);
  for (const cascade of [false, true]) {
    for (const [name, put] of (cascade ? tile.cascaded : tile.local) as ReadonlyMap<string, Known>) {
      const hidden = put.choices && (definition.attributes.get(name) ?? definition.cascaded.get(name));
      if (hidden) entered.put(name, eitherOf([put, hidden]), cascade);
    }
  }
  return entered;
}

const ANYTHING: Attribute = { value: GAP, type: GAP };

/** Notes that something may put attributes of any name. The note travels as the attributes themselves would. */
export function open(tile: AttributeScope, cascade = true): AttributeScope {
  return tile.put(GAP, ANYTHING, cascade);
}

const GUESSED: Attribute = { ...ANYTHING };

/** A tile for a file that may be meant for another page, which would give it other attributes. */
export function guessed(tile: AttributeScope): AttributeScope {
  return isOpen(tile) ? open(tile.copy()) : tile.copy().put(GAP, GUESSED, true);
}

/** Whether a tile is open for that reason alone. */
export function isGuessed(tile: AttributeScope): boolean {
  return tile.get(GAP) === GUESSED;
}

export function isOpen(tile: AttributeScope): boolean {
  return tile.get(GAP) !== undefined;
}
