/**
 * What an error is about, as data. Code that must tell one error from another reads this and the error's code, and
 * never its message.
 */
export type ErrorDetail = ErrorDetailKinds[keyof ErrorDetailKinds];

/** Each detail, by its `kind`. A plugin adds its own to this interface, with `declare module`. */
export interface ErrorDetailKinds {
  missingAttribute: MissingAttribute;
  missingComponent: MissingComponent;
  noTemplate: NoTemplate;
  noMatchingOption: NoMatchingOption;
  invalidPattern: InvalidPattern;
  unknownTag: UnknownTag;
  unknownLibrary: UnknownLibrary;
  misplacedTag: MisplacedTag;
}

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

/** A component that has neither a definition nor a file. */
export interface MissingComponent {
  readonly kind: 'missingComponent';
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

/** A tag that the libraries of its prefix do not have. */
export interface UnknownTag {
  readonly kind: 'unknownTag';
  /** A tag of theirs whose name is nearly the same. */
  readonly similar: string | undefined;
}

/** A tag whose prefix is declared with a URI that no library has. */
export interface UnknownLibrary {
  readonly kind: 'unknownLibrary';
  readonly uri: string;
}

/** A tag that is not inside the tag that it needs, or that holds what it may not. */
export interface MisplacedTag {
  readonly kind: 'misplacedTag';
}
