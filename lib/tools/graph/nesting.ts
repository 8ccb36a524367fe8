import type { Attributes } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import { limitExceeded, type Limits } from '../../engine/model/limits.js';
import type { Position } from '../../engine/model/position.js';
import { toText } from '../../engine/values/text.js';
import { choicesOf } from './choices.js';
import type { Cursor, Visit } from './cursor.js';

/** The tiles that a walk is in, and those that it has been in. It finds cycles, and keeps the walk from repeating. */
export class Nesting {
  readonly #open: Visit[] = [];
  readonly #visited = new Set<string>();

  /**
   * Calls `walkTemplate` for the cursor's template, unless there is nothing new to learn from it. Returns an error if a
   * render would never leave the template. An included one is always walked, since its puts outlast it.
   */
  visit(cursor: Cursor, limits: Limits, isIncluded: boolean, walkTemplate: () => void): TileworkError | undefined {
    const { scope, file, captures, conditions, certainty, outputContext } = cursor;
    const key = [file, scope.name, captures?.[0], signatureOf(scope.local), signatureOf(scope.cascaded)].join('\0');
    if (this.#open.some((each) => each.key === key)) return endlessCycle(this.#open, { key, cursor });
    if (this.#open.length >= limits.tileDepth) {
      return conditions === 0 ? limitExceeded(limits, 'tileDepth', 'The nesting of tiles') : undefined;
    }

    const contextKey = typeof outputContext === 'object' ? outputContext.key : outputContext;
    const circumstances = [key, conditions > 0, certainty, contextKey].join();
    if (this.#visited.has(circumstances) && !isIncluded) return undefined;
    this.#visited.add(circumstances);
    this.#open.push({ key, cursor });
    walkTemplate();
    this.#open.pop();
    return undefined;
  }
}

function signatureOf(attributes: Attributes): string {
  let signature = '';
  for (const [name, attribute] of attributes) {
    signature += `;${name}`;
    for (const { position, value, items, definition } of choicesOf(attribute)) {
      signature += `=${positionKey(position)},${items?.length},${definition?.captures?.[0]},${toText(value)}`;
    }
  }
  return signature;
}

export function positionKey(position: Position | undefined): string {
  return position ? `${position.file}:${position.line}:${position.column}` : '';
}

/** The error for a visit that repeats one of those that are `open`, unless a condition between them may end that. */
export function endlessCycle(open: readonly Visit[], repeat: Visit): TileworkError | undefined {
  const index = open.findLastIndex(({ key }) => key === repeat.key);
  if (open[index]?.cursor.conditions !== repeat.cursor.conditions) return undefined;
  const cursors = [...open.slice(index + 1), repeat].map(({ cursor }) => cursor);
  const labels = cursors.map(labelOf);
  // It is told from its alphabetically first tile, so that it reads the same wherever a page enters it.
  const first = labels.indexOf(labels.reduce((least, label) => (label < least ? label : least)));
  const cycle = [...labels.slice(first), ...labels.slice(0, first + 1)];
  return new TileworkError('LIMIT_EXCEEDED', `Tiles insert each other in a cycle: ${cycle.join(' > ')}`, {
    at: cursors[first]?.at,
    hint: 'Put one of the inserts under a condition. If a value is meant as text, give it the type "string".',
  });
}

function labelOf({ scope: { name }, file }: Cursor): string {
  if (name === undefined) return file ?? '';
  return file === undefined ? `"${name}"` : `"${name}" (${file})`;
}
