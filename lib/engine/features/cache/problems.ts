import type { Attribute } from '../../model/definition.js';

/** Why a tile is rendered without the cache. */
export interface Problem {
  /** Completes "The tile … is not cached: ". */
  readonly reason: string;
  readonly hint: string;
}

export function incompleteKey({ expression }: Attribute): Problem {
  return {
    reason: `its cacheKey${expression ? ` ${expression.source}` : ''} is empty, in whole or in part`,
    hint: "All who lack that value would share one entry. If they may, give it a default, as in ${empty user ? 'guest' : user.id}.",
  };
}

export const INCOMPARABLE_ATTRIBUTE: Problem = {
  reason: 'one of its attributes is an object that cannot be compared',
  hint: 'Give the tile a cacheKey that identifies the object, or give the object an id or a toJSON.',
};

export function incomparableInput(input: string): Problem {
  return {
    reason: `it reads ${describeInput(input)}, which cannot be compared`,
    hint: /^(request|application|page):/.test(input)
      ? 'Give the tile a cacheKey that identifies it.'
      : 'Give that object an id or a toJSON.',
  };
}

export function changedInput(input: string): Problem {
  return {
    reason: `it changes ${describeInput(input)}`,
    hint: 'A hit would not. Make the change outside the cached tile.',
  };
}

export function unstorableEffects(names: readonly string[]): Problem {
  return {
    reason: `it sets ${names.map((name) => `"${name}"`).join(', ')} for the rest of the page, and only plain data can be stored`,
    hint: "Return what only this tile needs from a preparer's load.",
  };
}

export function tooManyInputs(limit: number): Problem {
  return { reason: `it reads more than ${limit} names`, hint: 'Cache smaller parts of it.' };
}

export const SWITCHES_CONTAINER: Problem = {
  reason: 'it switches to another container',
  hint: 'Switch outside the cached tile.',
};

export const CHANGES_MAP: Problem = {
  reason: 'it changes a map that was made outside it',
  hint: 'A hit would not. Make the change outside the cached tile.',
};

function describeInput(input: string): string {
  if (input === 'user') return 'the user';
  if (input === 'sessionObject') return 'the session';
  const name = `"${input.slice(input.indexOf(':') + 1)}"`;
  return input.startsWith('session:') ? `${name} of the session` : name;
}
