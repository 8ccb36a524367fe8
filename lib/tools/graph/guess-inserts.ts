import { valueStep } from '../../engine/compose/step.js';
import { extensionOf } from '../../engine/files/paths.js';
import type { Attribute } from '../../engine/model/definition.js';
import { toText } from '../../engine/values/text.js';
import { choicesOf, markOpen, type PossibleAttribute } from './choices.js';
import { COMPUTED, isComputed } from './computed.js';
import { conditional, doubtful, type Cursor } from './cursor.js';
import { followAttributeInsert } from './insert-attribute.js';
import { namesGivenTo } from './other-engines.js';
import type { Walk } from './walk.js';

/** Such files can be templates, but a path to one is more often a link. */
const LINKED_EXTENSIONS = ['.svg', '.xml', '.txt'];

/**
 * Stands in for a template that cannot be followed, such as another engine's or a missing one, and that may insert any
 * attribute. Those that its `text` inserts by name are followed like any other. The rest are followed as guesses, if
 * they look like tiles.
 */
export function guessInserts(walk: Walk, cursor: Cursor, text = ''): void {
  const { scope } = cursor;
  // The template may put attributes in what it inserts.
  const newScope = (): Cursor['scope'] => markOpen(scope.child(), { cascade: false });
  walk.readAll(scope);
  for (const name of namesGivenTo('insertDefinition', text).filter(isComputed)) {
    walk.noteDynamicInsert(name, newScope());
  }

  const insertedNames = namesGivenTo('insertAttribute', text);
  const printedNames = namesGivenTo('getAsString', text);
  // With no text to go by, as for a missing template, whatever looks like a tile is taken to be one.
  const insertsAllTiles = text === '' && cursor.certainty !== 'doubtful';
  const entries: [string, PossibleAttribute][] = scope.entries();
  for (const [name, possible] of entries) {
    const choices = choicesOf(possible);
    walk.noteMayInsert(choices.flatMap(({ items = [] }) => items));
    const isNamed = insertedNames.includes(name);
    if (name === COMPUTED || (printedNames.includes(name) && !isNamed)) continue;
    if (!isNamed && !choices.some((each) => looksLikeTile(walk, cursor, each))) continue;
    const isGuess = !isNamed && !insertsAllTiles;
    for (const attribute of choices) {
      const branch = conditional(doubtful({ ...cursor, scope: newScope() }, isGuess), possible.choices !== undefined);
      followAttributeInsert(walk, branch, { kind: 'attribute', name, attribute, isGuess });
    }
  }
}

function looksLikeTile(walk: Walk, { captures }: Cursor, { definition, value, type }: Attribute): boolean {
  if (definition) return true;
  if (type !== undefined) return type !== 'string';
  const step = valueStep(walk.context, undefined, value, captures);
  if (step.kind === 'text' || step.kind === 'renderer') return false;
  if (step.kind === 'definition' || (step.kind === 'error' && step.error.code !== 'PATH_REFUSED')) return true;
  const extension = extensionOf(toText(value));
  return walk.facts.app.files.extensions.has(extension) && !LINKED_EXTENSIONS.includes(extension);
}
