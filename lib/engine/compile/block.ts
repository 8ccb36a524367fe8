import type { PageVariables } from './variables.js';

/** What holds for the statements that the generator is writing. */
export interface Block {
  readonly variables: PageVariables;
  /** The code of the attribute scope that is read. In inlined code it builds that scope, so it is made only on demand. */
  readonly attributes: () => string;
  /** The code of the attribute scope that a put goes to. */
  readonly target: () => string;
  /** The array of the capture that is being written. Without one, text goes to the string `o`. */
  readonly parts: string | undefined;
  /** The definitions and templates that were inlined on the way here, and how many of those are templates. */
  readonly labels: readonly string[];
  readonly depth: number;
  readonly file: string;
  /** The label of the nearest loop. */
  readonly loop: string | undefined;
}

/** The attribute scope that a function is called with. */
export function ownAttributes(): string {
  return 's.attributes';
}

/** The top of a template's function. */
export function topBlock(variables: PageVariables, file: string, isCaptured: boolean): Block {
  const parts = isCaptured ? 's.parts' : undefined;
  return {
    variables,
    attributes: ownAttributes,
    target: ownAttributes,
    parts,
    labels: [],
    depth: 0,
    file,
    loop: undefined,
  };
}
