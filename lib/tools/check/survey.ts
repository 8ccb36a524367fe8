import { parseAttributeExpression } from '../../engine/compile/expressions.js';
import type { Renderer } from '../../engine/container/options.js';
import type { Definitions } from '../../engine/definitions/catalogue.js';
import { Languages } from '../../engine/definitions/patterns/matcher.js';
import { extensionOf } from '../../engine/files/paths.js';
import type { Attribute, Definition, ExpressionSource } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import type { Position } from '../../engine/model/position.js';
import { didYouMean } from '../../engine/model/suggest.js';
import { toText } from '../../engine/values/text.js';
import { attempt, type App } from './app.js';
import { BrokenBundles } from './bundles.js';
import { GAP, mayBe, valuesOf } from './known.js';
import { anyMatch } from './samples.js';
import { Templates } from './templates.js';

/** A place that inserts a definition whose name is computed, with the attributes that it would give it. */
export interface Offer {
  readonly name: string;
  readonly attributes: Set<string>;
  /** The outermost template of the page that makes the offer. */
  readonly layout: string | undefined;
}

const MAX_HINTS = 50;

/** What the traces of all pages, in all locales, learn together. Attributes are told apart by their positions. */
export class Survey {
  readonly templates: Templates;
  readonly bundles: BrokenBundles;
  readonly languages: Languages;
  /** The renderers that cannot be looked into: the application's, and the other engines. */
  readonly renderers: Readonly<Record<string, Renderer>>;
  /** The files that may be rendered. */
  readonly paths: readonly string[];
  /** Those that a definition names as its template. */
  readonly layouts: ReadonlySet<string>;
  /** The templates that something leads to. */
  readonly reached = new Set<string>();
  /** The files that another engine reads. */
  readonly foreign = new Set<string>();
  /** The attributes that a file may get in some page, as the file and the name. */
  readonly supplied = new Set<string>();
  /** The definitions that others extend or insert, by declared name. */
  readonly parts = new Set<string>();
  /** The names of definitions that templates declare. */
  readonly declaredInTemplates = new Set<string>();
  readonly offers = new Map<string, Offer>();
  /** The attributes that something may read. */
  readonly read = new Set<Position | undefined>();

  /** Those that are inserted, and turn out to be text. */
  readonly texts = new Map<Position | undefined, { name: string; text: string }>();
  readonly #values = new Map<string, unknown[] | TileworkError>();
  readonly #matches = new Map<string, string[]>();
  readonly #general = new Map<Definition, Definition>();
  #hints = 0;

  constructor(readonly app: App) {
    this.templates = new Templates(app);
    this.bundles = new BrokenBundles(app, this.templates);
    this.languages = new Languages(app.services.extensions.patternLanguages);
    const { renderers, engineTypes } = app.services.extensions;
    this.renderers = Object.fromEntries(
      [...renderers].filter(([type]) => engineTypes.includes(type) || app.options.renderers?.[type]),
    );
    this.layouts = new Set(
      app.groups.flatMap((group) => group.definitions.map((each) => toText(each.template?.value))),
    );
    this.paths = [...app.files.list()].filter(
      (path) => app.files.extensions.has(extensionOf(path)) && !app.files.isDefinitions(path),
    );
  }

  /** A declaration as it is for any name that it stands for. */
  generalized(declaration: Definition): Definition {
    if (!this.languages.isPattern(declaration.name!)) return declaration;
    if (!this.#general.has(declaration))
      this.#general.set(declaration, anyMatch(declaration, this.languages, this.app.options.patterns));
    return this.#general.get(declaration)!;
  }

  /** Whether a file is a template of ours in its own right: not only a fragment, or only another engine's. */
  standsAlone(path: string): boolean {
    return this.reached.has(path) || !(this.templates.included.has(path) || this.foreign.has(path));
  }

  /** The templates that a computed path may mean. */
  matching(computed: string): readonly string[] {
    if (!this.#matches.has(computed))
      this.#matches.set(
        computed,
        this.paths.filter((path) => mayBe(computed, path)),
      );
    return this.#matches.get(computed)!.filter((path) => !this.templates.included.has(path));
  }

  /** Each value that an attribute may have. */
  valuesOf({ value, expression, position }: Attribute): unknown[] | TileworkError {
    if (value != null || !expression) return [value];
    const key = JSON.stringify([expression.source, position]);
    if (!this.#values.has(key)) this.#values.set(key, this.#parse(expression, position));
    return this.#values.get(key)!;
  }

  #parse(expression: ExpressionSource, at: Position | undefined): unknown[] | TileworkError {
    const { services } = this.app;
    if (expression.source.includes(GAP) || services.customEvaluator(expression.source)) return [GAP];
    const context = { ...services.extensions, limits: services.limits };
    return attempt(() => valuesOf(parseAttributeExpression(expression, at, context)));
  }

  isDeclaredInTemplate(name: string): boolean {
    for (const declared of this.declaredInTemplates) if (mayBe(declared, name)) return true;
    return false;
  }

  offer(name: string, attributes: Iterable<string>, layout?: string): void {
    const key = `${name}\0${layout}`;
    if (!this.offers.has(key)) this.offers.set(key, { name, attributes: new Set(), layout });
    for (const attribute of attributes) this.offers.get(key)!.attributes.add(attribute);
  }

  /** Notes that a name is in use, and so is the pattern that it matches. */
  use(name: string, definitions: Definitions): void {
    this.parts.add(name);
    if (definitions.declared.has(name)) return;
    const found = attempt(() => definitions.find(name));
    if (!(found instanceof TileworkError) && found?.pattern !== undefined) this.parts.add(found.pattern);
  }

  missingDefinition(name: string, definitions: Definitions): TileworkError {
    const hint = this.#hints++ < MAX_HINTS ? didYouMean(name, definitions.declared.keys()) : undefined;
    return new TileworkError('DEFINITION_NOT_FOUND', `No definition "${name}"`, { hint });
  }
}
