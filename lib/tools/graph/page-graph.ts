import type { Definitions } from '../../engine/definitions/catalogue.js';
import type { TileworkError } from '../../engine/model/errors.js';
import type { Position } from '../../engine/model/position.js';
import type { Certainty } from './cursor.js';

/** All that a page may come to, in one locale. */
export interface PageGraph {
  /** The name of its page, or of its definition as that is declared. A template that has neither goes by its path. */
  readonly name: string;
  /** Its template, if it is a page that is found by file. */
  readonly file: string | undefined;
  readonly localeDefinitions: Definitions;
  /** The definitions that it enters, by name. */
  readonly definitions: ReadonlyMap<string, Certainty>;
  /** The templates that it runs, by path, whether or not they exist. */
  readonly templates: ReadonlyMap<string, Certainty>;
  /** Its outermost template. */
  readonly layout: string | undefined;
  /** The attributes that its templates are given, each with its name. */
  readonly givenAttributes: ReadonlyMap<Position | undefined, string>;
  /** The names that its templates ask for, where there is no such attribute. */
  readonly absentAttributes: ReadonlySet<string>;
  /** The roles that it tests. */
  readonly roles: ReadonlySet<string>;
  /** In the order in which a render would meet them. Unlike a render, the walk goes on after each. */
  readonly errors: readonly PageError[];
  /** True if it switches to another container. Nothing is known of that one, so the graph ends there. */
  readonly hasSwitchedContainer: boolean;
}

export interface PageError {
  readonly error: TileworkError;
  /** Where the walk was. It counts if the error has no position of its own. */
  readonly at: Position | undefined;
  readonly certainty: Certainty;
  /** True if it is in a template, but comes from where this page inserts that template. */
  readonly dependsOnPage?: boolean;
}
