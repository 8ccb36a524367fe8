// What `?matches` gives. The groups are read by static methods, so that no expression can reach them by name.

import { failExpression, Mixed } from '../../../engine/plugin.js';

/** The matched text, and then what each group of the pattern matched. */
export type Groups = readonly string[];

/** One match in a string. It is the matched text, and has `?groups`. */
export class Match extends Mixed {
  readonly #groups: Groups;

  constructor(groups: Groups) {
    super(groups.slice(0, 1));
    this.#groups = groups;
  }

  static groupsOf(match: Match): Groups {
    return match.#groups;
  }
}

/** The result of `?matches`: true if the whole string matches, and also the sequence of the matches within it. */
export class Matches extends Boolean {
  readonly #whole: Groups | undefined;
  readonly #findAll: () => readonly Groups[];
  #all: readonly Match[] | undefined;

  constructor(whole: Groups | undefined, findAll: () => readonly Groups[]) {
    super(whole !== undefined);
    this.#whole = whole;
    this.#findAll = findAll;
  }

  static groupsOf(matches: Matches): Groups {
    return (
      matches.#whole ??
      failExpression(
        'There are no ?groups, since the whole string does not match',
        'Test the result, or list its matches.',
      )
    );
  }

  [Symbol.iterator](): Iterator<Match> {
    this.#all ??= this.#findAll().map((groups) => new Match(groups));
    return this.#all.values();
  }
}
