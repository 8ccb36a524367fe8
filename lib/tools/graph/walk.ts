// A walk goes through one page as a render would, but takes every branch and runs nothing. It asks engine/compose/ for
// each step, and adds only what a render does not need: values that are not known, branches, and certainty.

import type { AttributeScope } from '../../engine/compose/attribute-scope.js';
import type { ComposeContext } from '../../engine/compose/lookup.js';
import type { Step } from '../../engine/compose/step.js';
import type { Definitions } from '../../engine/definitions/catalogue.js';
import type { Attribute, Definition } from '../../engine/model/definition.js';
import { resultOrError, TileworkError } from '../../engine/model/errors.js';
import type { Position } from '../../engine/model/position.js';
import { toText } from '../../engine/values/text.js';
import { findQuietly } from './app.js';
import { choicesOf, isOpen, isOpenOnlyByGuess, type PossibleAttribute } from './choices.js';
import { COMPUTED, isComputed } from './computed.js';
import { stronger, weaker, type Certainty, type Cursor, type GuessedFile } from './cursor.js';
import type { AppFacts } from './facts.js';
import { endlessCycle, Nesting, positionKey } from './nesting.js';
import type { PageError, PageGraph } from './page-graph.js';
import { InsertedSections } from './sections.js';

/** What a step was asked for. The walk needs it where the step rests on a value that is computed. */
export interface Inserted extends PossibleAttribute {
  /** The attribute's name, if it has one. */
  readonly name?: string | undefined;
  /** True if nothing is known to insert it, and it only looks like a tile. */
  readonly isGuess?: boolean | undefined;
  /** True if it is a template that shares the attributes of the one that includes it. */
  readonly isIncluded?: boolean | undefined;
  /** True if it is a component, whose step already has the definition or the file that its name stands for. */
  readonly isComponent?: boolean | undefined;
  /** The tag that replaces the definition's preparer, if one does. */
  readonly preparerAt?: Position | undefined;
  /** The same for its fallback. */
  readonly fallbackAt?: Position | undefined;
}

/** An attribute that is absent in a guessed file. That file may be meant for another page. */
export interface PossibleMiss extends Pick<PageError, 'error' | 'at'> {
  readonly name: string;
  readonly guessedFile: GuessedFile;
  /** Whether the render fails if this is the file. */
  readonly isFatal: boolean;
}

/** What tags lead to. Definitions lead back to tags, so it is given to a walk, and not imported. */
export interface Follower {
  followStep(walk: Walk, cursor: Cursor, step: Step, inserted: Inserted): void;
  followDeclaration(walk: Walk, cursor: Cursor, declaration: Definition): void;
}

/** Ends the walk of a page whose tiles multiply without ever repeating themselves. */
const MAX_STEPS = 20_000;

/** The graph of a page while it is being made. */
export class Walk implements PageGraph {
  readonly definitions = new Map<string, Certainty>();
  readonly templates = new Map<string, Certainty>();
  readonly givenAttributes = new Map<Position | undefined, string>();
  readonly absentAttributes = new Set<string>();
  readonly roles = new Set<string>();
  readonly errors: PageError[] = [];
  readonly possibleMisses: PossibleMiss[] = [];
  readonly nesting = new Nesting();
  readonly sections = new InsertedSections();
  readonly context: ComposeContext;
  file: string | undefined;
  layout: string | undefined;
  hasSwitchedContainer = false;
  #stepsLeft = MAX_STEPS;

  constructor(
    readonly facts: AppFacts,
    readonly localeDefinitions: Definitions,
    readonly name: string,
    private readonly start: 'definition' | 'template',
    private readonly follower: Follower,
  ) {
    this.context = facts.contextFor(localeDefinitions);
  }

  /** Follows the step that the rules of composition have given for a value. */
  follow(cursor: Cursor, step: Step, inserted: Inserted): void {
    if (this.#stepsLeft-- <= 0) return;
    const { position, name, type, value } = inserted;
    const { sinceTemplate } = cursor;
    const key = `${positionKey(position)},${name},${type},${toText(value)}`;
    // A cycle of values does not pass through the current template, so its error must not name that.
    const visit = { key, cursor: { ...cursor, file: undefined } };
    if (sinceTemplate.some((each) => each.key === key)) {
      const error = endlessCycle(sinceTemplate, visit);
      if (error) this.report(error, cursor);
      return;
    }
    this.follower.followStep(this, { ...cursor, sinceTemplate: [...sinceTemplate, visit] }, step, inserted);
  }

  /** Follows a definition whose parent is not yet applied. */
  followDeclaration(cursor: Cursor, declaration: Definition): void {
    this.follower.followDeclaration(this, cursor, declaration);
  }

  report(error: TileworkError, { at, certainty }: Pick<Cursor, 'at' | 'certainty'>, dependsOnPage?: boolean): void {
    if (!this.hasSwitchedContainer) this.errors.push({ error, at, certainty, dependsOnPage });
  }

  /** Calls `work`, and reports the TileworkError that it may throw. */
  reportingErrors<Result>(cursor: Cursor, work: () => Result): Result | undefined {
    const result = resultOrError(work);
    if (!(result instanceof TileworkError)) return result;
    this.report(result, cursor);
    return undefined;
  }

  /** An attribute that is not in the cursor's scope may yet be put there, or be tested for by a condition. */
  reportMissingAttribute(error: TileworkError, cursor: Cursor): void {
    const { detail } = error;
    if (detail?.kind !== 'missingAttribute') return this.report(error, cursor);
    const { scope, at, conditions, guessedFile } = cursor;
    if (!isOpen(scope) || detail.uncascaded) {
      const isDoubtful = conditions > 0 || isOpen(scope);
      this.report(error, isDoubtful ? { at, certainty: 'doubtful' } : cursor);
    } else if (guessedFile && isOpenOnlyByGuess(scope) && !this.hasSwitchedContainer) {
      const isFatal = conditions === guessedFile.conditions;
      this.possibleMisses.push({ error, at, name: detail.name, guessedFile, isFatal });
    }
  }

  /** The cursor past a test of roles. */
  forRoles(cursor: Cursor, roles: readonly string[]): Cursor {
    for (const role of roles) if (!isComputed(role)) this.roles.add(role);
    return { ...cursor, certainty: weaker(cursor.certainty, 'possible') };
  }

  noteDefinition(name: string, cursor: Cursor): void {
    this.#noteReached(this.definitions, name, cursor);
  }

  noteTemplate(path: string, cursor: Cursor): void {
    this.layout ??= path;
    this.facts.reached.add(path);
    this.#noteReached(this.templates, path, cursor);
  }

  #noteReached(reached: Map<string, Certainty>, key: string, { certainty }: Cursor): void {
    if (!this.hasSwitchedContainer) reached.set(key, stronger(reached.get(key) ?? certainty, certainty));
  }

  /**
   * Notes that the page extends or inserts a definition. That does not make it a part if the walk began at a template,
   * which may exist only to show that definition, or if a title is only guessed to name it. A component always is one.
   */
  noteUse(declaredName: string, { isGuess, isComponent, name }: Inserted = {}): void {
    if (declaredName === this.name) return;
    const mayBeShown = this.start === 'template' && !isComponent;
    if (mayBeShown || (isGuess && name === 'title')) this.facts.usedNames.add(declaredName);
    else this.facts.addPart(declaredName);
  }

  /** A value that names another page of the same layout most likely says which link of a menu to mark. */
  hasSameLayout({ template }: Definition): boolean {
    return toText(template?.value) === this.layout;
  }

  /** Notes that the items of a list may be inserted in a way that cannot be followed. */
  noteMayInsert(items: readonly Attribute[]): void {
    for (const { type, value } of items) {
      const name = toText(value);
      if (type !== undefined || !this.localeDefinitions.declared.has(name)) continue;
      const definition = findQuietly(this.localeDefinitions, name);
      if (!definition || !this.hasSameLayout(definition)) this.noteUse(name);
    }
  }

  /** Notes that a definition whose name is computed is entered with this scope. */
  noteDynamicInsert(name: string, scope: AttributeScope): void {
    this.readAll(scope);
    const cascaded = [...scope.cascaded.keys()].filter((key) => key !== COMPUTED);
    this.facts.addDynamicInsert(name, [...scope.local.keys(), ...cascaded], this.layout);
  }

  /** Looks up an attribute for a tag at the cursor, and notes that it is read, or else absent. */
  readAttribute({ scope, at }: Cursor, name: string): PossibleAttribute | undefined {
    const attribute = scope.get(name);
    if (attribute) this.noteRead(attribute);
    else this.absentAttributes.add(name);
    if (attribute || (isOpen(scope) && !isOpenOnlyByGuess(scope))) this.facts.noteGiven(at?.file, name);
    return attribute;
  }

  noteRead(attribute: PossibleAttribute): void {
    for (const { position } of choicesOf(attribute)) this.facts.read.add(position);
  }

  /** Notes that something which cannot be followed may read any attribute of a scope. */
  readAll({ local, cascaded }: AttributeScope): void {
    for (const attribute of [...local.values(), ...cascaded.values()]) this.noteRead(attribute);
  }
}
