/**
 * What an error is about, as data. Code that must tell one error from another reads this and the error's code, and
 * never its message.
 */
export type ErrorDetail = MissingAttribute | NoTemplate | NoMatchingOption | InvalidPattern;

export interface MissingAttribute {
  readonly kind: 'missingAttribute';
  readonly name: string;
  /** The definition that filled the tile. */
  readonly owner: string | undefined;
  /** Set if a tile further out has the attribute, but does not cascade it. */
  readonly uncascaded?: { readonly owner: string | undefined; readonly file: string | undefined } | undefined;
  /** An attribute of the tile whose name is nearly the same. */
  readonly similar?: string | undefined;
}

/** A definition that neither has a template nor inherits one. */
export interface NoTemplate {
  readonly kind: 'noTemplate';
  readonly definition: string | undefined;
}

/** A path with `{options[list]}`, for which no item of the list gives a file. */
export interface NoMatchingOption {
  readonly kind: 'noMatchingOption';
}

export interface InvalidPattern {
  readonly kind: 'invalidPattern';
  readonly pattern: string;
}
