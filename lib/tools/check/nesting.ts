import type { Attribute, Attributes } from '../../engine/model/definition.js';
import { exceeded, type Limits } from '../../engine/model/limits.js';
import { toText } from '../../engine/values/text.js';
import type { Fault } from './findings.js';
import { choicesOf } from './known.js';
import type { Step } from './step.js';

/** The templates that a trace is in, and those that it has been in. */
export class Nesting {
  readonly #visited = new Set<string>();
  readonly #open: { key: string; step: Step }[] = [];

  /** False if there is nothing new to learn from the step's template in its tile. A fault if it would never end. */
  enter(step: Step, limits: Limits): boolean | Fault {
    const { tile, file, guards, sure, soft, outputContext } = step;
    const key = [file, tile.name, signatureOf(tile.local), signatureOf(tile.cascaded)].join('\0');
    const again = this.#open.findLastIndex((each) => each.key === key);
    if (again >= 0) {
      const [first, ...rest] = this.#open.slice(again).map((each) => each.step);
      return first!.guards === guards && cycleOf([...rest, step]);
    }
    if (this.#open.length >= limits.tileDepth)
      return guards === 0 && exceeded(limits, 'tileDepth', 'The nesting of tiles');
    const visit = [
      key,
      guards > 0,
      sure,
      soft,
      typeof outputContext === 'object' ? outputContext.key : outputContext,
    ].join();
    if (this.#visited.has(visit)) return false;
    this.#visited.add(visit);
    this.#open.push({ key, step });
    return true;
  }

  leave(): void {
    this.#open.pop();
  }
}

function signatureOf(attributes: Attributes): string {
  const describe = ({ position, value, items, definition }: Attribute): string =>
    [position?.file, position?.line, position?.column, items?.length, definition?.captures?.[0], toText(value)].join();
  let signature = '';
  for (const [name, attribute] of attributes) signature += `${name}=${choicesOf(attribute).map(describe)};`;
  return signature;
}

/** It starts at the least label, so that a cycle reads the same wherever it is entered. */
function cycleOf(steps: readonly Step[]): Fault {
  const labels = steps.map(({ tile, file }) => (tile.name === undefined ? file! : `"${tile.name}" (${file})`));
  const first = labels.indexOf(labels.toSorted()[0]!);
  return {
    code: 'LIMIT_EXCEEDED',
    reason: `Tiles insert each other in a cycle: ${[...labels.slice(first), ...labels.slice(0, first + 1)].join(' > ')}`,
    hint: 'Put one of the inserts under a condition. If a value is meant as text, give it the type "string".',
    ...steps[first]!.at,
  };
}
