import { parseAttributeExpression } from '../../engine/compile/expressions.js';
import type { ComposeContext } from '../../engine/compose/lookup.js';
import type { Definitions } from '../../engine/definitions/catalogue.js';
import { localeChain } from '../../engine/definitions/locales.js';
import { PatternCompiler } from '../../engine/definitions/patterns/compiler.js';
import { extensionOf } from '../../engine/files/paths.js';
import type { Attribute, Definition, ExpressionSource } from '../../engine/model/definition.js';
import { resultOrError, type TileworkError } from '../../engine/model/errors.js';
import type { Position } from '../../engine/model/position.js';
import { toText } from '../../engine/values/text.js';
import type { App } from './app.js';
import { COMPUTED, isComputed, mayEqual, possibleValues } from './computed.js';
import { anyMatch } from './samples.js';
import { Templates } from './templates.js';

/** The inserts of a definition whose name is computed in one way, in the pages of one layout. */
export interface DynamicInsert {
  readonly name: string;
  /** The names of the attributes that they give the definition. */
  readonly attributes: Set<string>;
  /** The outermost template of those pages. It is absent if what is computed is the page's own parent. */
  readonly layout: string | undefined;
}

/** Looking for a similar name reads every name, so only the first missing definitions get a hint. */
const MAX_HINTS = 50;

/** What the walks of all pages, in all locales, learn together. An attribute is identified by its position. */
export class AppFacts {
  readonly templates: Templates;
  /** The files that may be rendered. */
  readonly paths: readonly string[];
  /** The templates that a definition has as its own. */
  readonly layouts: ReadonlySet<string>;
  /** The templates that a walk has come to. */
  readonly reached = new Set<string>();
  /** The files that another engine or one of the application's renderers reads. */
  readonly foreign = new Set<string>();
  /** The definitions that others extend or insert, or that anything else seems to name. */
  readonly usedNames = new Set<string>();
  /** The names of the definitions that templates declare. They may be computed. */
  readonly declaredInTemplates = new Set<string>();
  readonly dynamicInserts = new Map<string, DynamicInsert>();
  /** The attributes that something may read. */
  readonly read = new Set<Position | undefined>();
  /** The attributes without a type that are inserted, and turn out to be text. */
  readonly insertedTexts = new Map<Position | undefined, { name: string; text: string }>();
  /** The definitions that are inserted, by declared name. */
  readonly #parts = new Set<string>();
  readonly #localesByParent = new Map<string, Set<string>>();
  readonly #givenToFiles = new Set<string>();
  readonly #valuesByExpression = new Map<string, unknown[] | TileworkError>();
  readonly #filesByComputedPath = new Map<string, string[]>();
  readonly #generalized = new Map<Definition, Definition>();
  readonly #patterns: PatternCompiler;
  readonly #environment: ComposeContext['environment'];
  #hints = 0;

  constructor(readonly app: App) {
    const { files, groups, services } = app;
    this.templates = new Templates(app);
    this.#patterns = new PatternCompiler(services.contributions.patternLanguages);
    this.layouts = new Set(groups.flatMap((group) => group.definitions.map((each) => toText(each.template?.value))));
    this.paths = [...files.list()].filter(
      (path) => files.extensions.has(extensionOf(path)) && !files.isDefinitions(path),
    );
    this.#environment = { ...services, files };
  }

  /** What the rules of composition see of the application, in the locale of `definitions`. */
  contextFor(definitions: Definitions): ComposeContext {
    return { definitions, environment: this.#environment, maySuggest: () => this.#hints++ < MAX_HINTS };
  }

  /** A pattern's declaration with a computed part for each capture. Any other declaration is returned as it is. */
  generalized(declaration: Definition): Definition {
    if (declaration.name === undefined || !this.#patterns.isPattern(declaration.name)) return declaration;
    return cachedIn(this.#generalized, declaration, () =>
      anyMatch(declaration, this.#patterns, this.app.options.patterns),
    );
  }

  /** Whether a file is a template in its own right, and is not only included by others or read by another engine. */
  standsAlone(path: string): boolean {
    return this.reached.has(path) || !(this.templates.included.has(path) || this.foreign.has(path));
  }

  /** Whether the values of a type go to a renderer that does not run one of our own templates. */
  isForeignType(type: string): boolean {
    const renderer = this.app.services.renderers.get(type);
    return renderer !== undefined && !renderer.runsTemplate;
  }

  /** The templates that a computed path may mean. */
  filesFitting(computed: string): readonly string[] {
    const find = (): string[] => this.paths.filter((path) => mayEqual(computed, path));
    return cachedIn(this.#filesByComputedPath, computed, find).filter((path) => !this.templates.included.has(path));
  }

  /** Each value that an attribute may have, or the error in its expression. */
  valuesOf({ value, expression, position }: Attribute): unknown[] | TileworkError {
    if (value != null || !expression) return [value];
    const key = JSON.stringify([expression.source, position]);
    return cachedIn(this.#valuesByExpression, key, () => this.#valuesOfExpression(expression, position));
  }

  #valuesOfExpression(expression: ExpressionSource, at: Position | undefined): unknown[] | TileworkError {
    const { services } = this.app;
    if (isComputed(expression.source) || services.customEvaluator(expression.source)) return [COMPUTED];
    const context = { ...services.contributions, limits: services.limits };
    return resultOrError(() => possibleValues(parseAttributeExpression(expression, at, context)));
  }

  mayBeDeclaredInTemplate(name: string): boolean {
    for (const declared of this.declaredInTemplates) if (mayEqual(declared, name)) return true;
    return false;
  }

  addPart(name: string): void {
    this.#parts.add(name);
    this.usedNames.add(name);
  }

  /** Notes that a definition of `locale` extends `name`. */
  addParent(name: string, locale: string): void {
    this.#localesByParent.set(name, (this.#localesByParent.get(name) ?? new Set()).add(locale));
    this.usedNames.add(name);
  }

  /** A page stays one in the locales where nothing extends it. */
  isPart(name: string, locale: string): boolean {
    const extendedIn = this.#localesByParent.get(name);
    return this.#parts.has(name) || localeChain(locale).some((each) => extendedIn?.has(each));
  }

  addDynamicInsert(name: string, attributes: Iterable<string>, layout: string | undefined): void {
    const create = (): DynamicInsert => ({ name, attributes: new Set(), layout });
    const insert = cachedIn(this.dynamicInserts, `${name}\0${layout}`, create);
    for (const attribute of attributes) insert.attributes.add(attribute);
  }

  /** Notes that in some page a file may get the attribute that it asks for. */
  noteGiven(file: string | undefined, attribute: string): void {
    this.#givenToFiles.add(`${file}\0${attribute}`);
  }

  isEverGiven(file: string | undefined, attribute: string): boolean {
    return this.#givenToFiles.has(`${file}\0${attribute}`);
  }
}

export function cachedIn<Key, Value extends object>(cache: Map<Key, Value>, key: Key, create: () => Value): Value {
  const value = cache.get(key) ?? create();
  cache.set(key, value);
  return value;
}
