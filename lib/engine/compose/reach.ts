// Which attributes a tile may come to insert. A render of fragments asks this, also in a bundle, which has no trees.
// So it follows the steps of composition through each template's outline.

import { extensionOf, resolvePath } from '../files/paths.js';
import type { Attribute, Definition } from '../model/definition.js';
import { resultOrNothing } from '../model/errors.js';
import { Authored, LazyMarkup } from '../model/markup.js';
import { toText } from '../values/text.js';
import type { AttributeScope } from './attribute-scope.js';
import { inferType, lookUpDefinition, type ComposeContext, type ComposeSettings } from './lookup.js';
import { attributeStep, contentStep, type Step } from './step.js';
import { withoutQuery } from './targets.js';

/** What a template may insert, under any condition. */
export interface Outline {
  readonly attributes: readonly string[];
  readonly definitions: readonly string[];
  readonly templates: readonly string[];
  /** The values that are written in its tags, which may name more definitions and templates. */
  readonly values: readonly string[];
  /** True if it inserts an attribute whose name is computed. */
  readonly picksAttribute: boolean;
  /** True if it inserts a definition or a template whose name is computed. */
  readonly picksTile: boolean;
}

export interface ReachContext extends ComposeContext {
  readonly environment: ComposeSettings & {
    readonly programs: { outline(path: string): Outline };
    /** By extension. Their templates have no outline. */
    readonly fileRenderers: ReadonlyMap<string, unknown>;
  };
}

export interface Reach {
  readonly inserted: ReadonlySet<string>;
  /** False if the tile may also insert something that cannot be known in advance. */
  readonly isComplete: boolean;
}

/** `scope` has the attributes of the definition's tile. */
export function reachOf(context: ReachContext, scope: AttributeScope, definition: Definition): Reach {
  const search = new ReachSearch(context, scope);
  search.followContent(definition);
  search.followInserted();
  return search;
}

/** It errs toward too many names: any attribute that it has met counts as in sight of every template. */
class ReachSearch implements Reach {
  readonly inserted = new Set<string>();
  isComplete = true;
  readonly #available: [name: string, attribute: Attribute][];
  readonly #visited = new Set<Definition | Attribute | string>();
  #insertsAny = false;

  constructor(
    private readonly context: ReachContext,
    scope: AttributeScope,
  ) {
    this.#available = scope.entries();
  }

  /** `from` is the template against which a relative path is resolved. */
  follow(step: Step, from?: string): void {
    switch (step.kind) {
      case 'roles':
      case 'policy':
        return this.follow(step.next(), from);
      case 'list':
        return step.steps.forEach((each) => this.follow(each, from));
      case 'text':
        if (step.value instanceof LazyMarkup && step.value.holdsTiles) this.isComplete = false;
        return;
      case 'template':
        return this.#followTemplate(step.target, from);
      case 'definition':
        if (!this.#isNew(step.definition)) return;
        this.#available.push(...step.definition.attributes, ...step.definition.cascaded);
        return this.followContent(step.definition);
      case 'renderer':
        return this.#followRenderer(step.type, step.value, from);
      case 'unknown':
        return this.#followUnknown(step.attribute, from);
    }
  }

  followContent(definition: Definition): void {
    const step = contentStep(this.context, definition);
    if (step.kind === 'unknown') this.isComplete = false;
    else this.follow(step);
  }

  /** Follows the attributes that are inserted, until that finds nothing new. */
  followInserted(): void {
    for (let count = -1; count !== this.#visited.size;) {
      count = this.#visited.size;
      for (const [name, attribute] of this.#available) {
        if (this.#insertsAny) this.inserted.add(name);
        if (this.inserted.has(name) && this.#isNew(attribute)) this.#followAttribute(attribute);
      }
    }
  }

  #followAttribute(attribute: Attribute, from?: string): void {
    this.follow(attributeStep(this.context, attribute, undefined), from);
  }

  /** A renderer cannot be looked into. It most likely shows the definition or the file that its value names. */
  #followRenderer(type: string | undefined, value: unknown, from: string | undefined): void {
    const { context } = this;
    ignoringErrors(() => {
      const guess = type ?? inferType(context, value, undefined);
      const text = toText(value);
      const definition = guess === 'definition' ? lookUpDefinition(context, text) : undefined;
      if (definition) this.follow({ kind: 'definition', definition });
      else if (guess !== 'string' && text !== '') this.#followTemplate(text, from);
    });
  }

  #followUnknown({ items, expression, type }: Attribute, from: string | undefined): void {
    for (const item of items ?? []) this.#followAttribute(item, from);
    // A result that begins with data is text, unless a type says otherwise.
    const isText = type === undefined ? expression?.source.startsWith('${') : type === 'string';
    if (!items && expression && !isText) this.isComplete = false;
  }

  #followTemplate(target: string, from: string | undefined): void {
    const { files, programs, fileRenderers } = this.context.environment;
    ignoringErrors(() => {
      const path = resolvePath(withoutQuery(target), from);
      if (!this.#isNew(path) || !files.exists(path)) return;
      if (fileRenderers.has(extensionOf(path))) this.#insertsAny = true;
      else this.#followOutline(programs.outline(path), path);
    });
  }

  #followOutline(outline: Outline, path: string): void {
    if (outline.picksAttribute) this.#insertsAny = true;
    if (outline.picksTile) this.isComplete = false;
    for (const name of outline.attributes) this.inserted.add(name);
    for (const value of outline.definitions) this.#followAttribute({ value, type: 'definition' });
    for (const target of outline.templates) this.#followTemplate(target, path);
    for (const text of outline.values) this.#followAttribute({ value: new Authored(text) }, path);
  }

  #isNew(thing: Definition | Attribute | string): boolean {
    if (this.#visited.has(thing)) return false;
    this.#visited.add(thing);
    return true;
  }
}

/** A broken tile inserts nothing. The page reports its error if it gets there. */
function ignoringErrors(work: () => void): void {
  resultOrNothing(work);
}
