import type { AttributeScope } from '../../engine/compose/attribute-scope.js';
import type { Attribute, Definition } from '../../engine/model/definition.js';
import { Authored, mixed } from '../../engine/model/markup.js';
import { mapChildren, type Expression } from '../../engine/tree/expression.js';
import { toText } from '../../engine/values/text.js';

/** Stands in a text for the part that is known only at run time. It is a noncharacter, so no file has it. */
export const GAP = '\ufdd0';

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

export function hasGap(text: string | undefined): boolean {
  return text?.includes(GAP) ?? false;
}

export function shown(text: string): string {
  return text.replaceAll(GAP, '*');
}

/** Whether `text` is what `computed` may turn out to be. */
export function mayBe(computed: string, text: string): boolean {
  const [first, ...rest] = computed.split(GAP) as [string, ...string[]];
  const last = rest.pop();
  if (last === undefined) return first === text;
  let from = text.startsWith(first) ? first.length : -1;
  for (const piece of rest) {
    const found = from < 0 ? -1 : text.indexOf(piece, from);
    from = found < 0 ? -1 : found + piece.length;
  }
  return from >= 0 && text.endsWith(last) && from <= text.length - last.length;
}

/** Each value that an expression may have. */
export function valuesOf(expression: Expression | undefined): unknown[] {
  if (!expression || expression.kind === 'constant') return [expression?.value];
  if (expression.kind === 'conditional') return [...valuesOf(expression.yes), ...valuesOf(expression.no)];
  const textOf = (parts: readonly Expression[]): string =>
    parts.map((part) => (part.kind === 'constant' ? toText(part.value) : GAP)).join('');
  if (expression.kind === 'join') return [textOf(expression.parts)];
  if (expression.kind !== 'call' || expression.callee !== mixed) return [GAP];
  const text = textOf(expression.args);
  return [text.startsWith(GAP) ? text : new Authored(text)];
}

/** The text of a tag's attribute, or undefined if it is absent or empty. */
export function textOf(expression: Expression | undefined): string | undefined {
  const values = valuesOf(expression);
  return values.length > 1 ? GAP : toText(values[0]) || undefined;
}

/** An expression and all that is in it. */
export function partsOf(expression: Expression): Expression[] {
  const parts: Expression[] = [];
  const visit = (part: Expression): Expression => (parts.push(part), mapChildren(part, visit));
  visit(expression);
  return parts;
}
