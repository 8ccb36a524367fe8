import type { PageVariables } from './variables.js';

/** Where in a function the generator is. */
export interface Block {
  readonly variables: PageVariables;
  /** The code of the tile that is read, and of the one that is put in. */
  readonly attributes: () => string;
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
export function topBlock(variables: PageVariables, file: string, captured: boolean): Block {
  const attributes = (): string => 's.attributes';
  const parts = captured ? 's.parts' : undefined;
  return { variables, attributes, target: attributes, parts, labels: [], depth: 0, file, loop: undefined };
}
