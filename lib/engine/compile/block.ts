import type { Variables } from './variables.js';

/** Where in a function the generator is. */
export interface Block {
  readonly variables: Variables;
  /** The code of the tile that is read, and of the one that is put in. */
  readonly tile: () => string;
  readonly target: () => string;
  /** The array of the capture that is being written. Without one, text goes to the string `o`. */
  readonly parts: string | undefined;
  readonly labels: readonly string[];
  readonly depth: number;
  readonly file: string;
  /** The label of the nearest loop. */
  readonly loop: string | undefined;
}

/** The top of a template's function. */
export function topBlock(variables: Variables, file: string, captured: boolean): Block {
  const tile = (): string => 's.attributes';
  const parts = captured ? 's.parts' : undefined;
  return { variables, tile, target: tile, parts, labels: [], depth: 0, file, loop: undefined };
}

/** The code of an object of the page variables in sight. */
export function pageObject(variables: Variables): string {
  const fields = variables.visible.map(([name, local]) => `${JSON.stringify(name)}: ${local}`);
  return `{ ${variables.restInSight ? `...${variables.restInSight}, ` : ''}${fields.join(', ')} }`;
}
