// Builds a page's tree. The engine decides what is inherited, what cascades and what each value inserts. This file adds
// where each part is written, and what it overrides.

import { AttributeScope } from '../../engine/compose/attribute-scope.js';
import { findComponent, findPage, missingPage, requireComponent } from '../../engine/compose/by-file.js';
import { BLANK_DEFINITION, type ComposeContext } from '../../engine/compose/lookup.js';
import { attributeStep, contentStep, type Step } from '../../engine/compose/step.js';
import { inheritAll } from '../../engine/definitions/inherit.js';
import { normalizeLocale } from '../../engine/definitions/locales.js';
import type { Attribute, Captures, Definition, Policy } from '../../engine/model/definition.js';
import { resultOrError, TileworkError } from '../../engine/model/errors.js';
import { isListOrObject } from '../../engine/values/plain-objects.js';
import { toText } from '../../engine/values/text.js';
import type { App } from '../graph/app.js';
import { Templates } from '../graph/templates.js';
import { componentsIn, type ComponentUse } from './components.js';
import { Lineages, type Lineage } from './lineages.js';
import type { AttributeNode, ComponentNode, DefinitionNode, Explanation, ValueNode } from './nodes.js';
import { Origins } from './origins.js';
import { findTemplateFile, type FileSearch } from './template-files.js';

/** Beyond this many, a definition or a component that was shown before is not shown again. */
const MAX_DEFINITIONS = 200;

/** A definition's tile, as its attributes see it. */
interface Tile {
  readonly attributes: AttributeScope;
  /** Those of the nearest pattern. */
  readonly captures: Captures | undefined;
  /** The template that inserts the attributes, if that is known. Relative paths start there. */
  readonly file: string | undefined;
  /** The lineages of this definition and of those around it, the outermost first. */
  readonly lineages: readonly Lineage[];
  /** The files of the components around it that have no definition. */
  readonly componentFiles: readonly string[];
}

export function explain(app: App, name: string, locale: string | undefined): Explanation {
  const { catalogue, services, files } = app;
  const definitions = catalogue.forLocale(locale);
  const context = { definitions, environment: { ...services, files } };
  const lineages = new Lineages(definitions);
  // Unlike a lineage, the lookup also tells of an invalid pattern that the name may be meant for.
  const page = findPage(context, name);
  if (!page) throw errorForName(app, context, name);
  const lineage = lineages.ofName(name);
  const top: Tile = {
    attributes: new AttributeScope(),
    captures: undefined,
    file: '/',
    lineages: [],
    componentFiles: [],
  };
  const origins = new Origins(app, definitions.locale);
  const builder = new TreeBuilder(context, lineages, origins, new Templates(app), services.limits.tileDepth);
  const tree = builder.definition(lineage ?? [{ ...BLANK_DEFINITION, name }], top, page.template);
  const file = lineage ? tree.file : tree.template?.value;
  return { ...tree, file, name, requestedLocale: normalizeLocale(locale), matchedLocale: definitions.locale };
}

function errorForName({ catalogue }: App, context: ComposeContext, name: string): TileworkError {
  // The name may be a pattern that does not match itself.
  const otherNames = [...context.definitions.declared.keys()].filter((each) => each !== name);
  const error = missingPage(context.environment, name, otherNames);
  const elsewhere = catalogue.locales.find((each) => catalogue.forLocale(each).declared.has(name));
  if (!elsewhere) return error;
  return new TileworkError(error.code, error.reason, { hint: `It is defined for --locale ${elsewhere}.` });
}

class TreeBuilder {
  readonly #shown = new Set<unknown>();
  #definitionCount = 0;

  constructor(
    private readonly context: ComposeContext,
    private readonly lineages: Lineages,
    private readonly origins: Origins,
    private readonly templates: Templates,
    private readonly maxDepth: number,
  ) {}

  /** `caller` is the tile that inserts it. `found` is the template that its name leads to, if it has none itself. */
  definition(lineage: Lineage, caller: Tile, found?: Attribute): DefinitionNode {
    const { origins } = this;
    const [own, ...ancestors] = lineage;
    this.#shown.add(identityOf(own));
    this.#definitionCount++;
    for (const declaration of lineage) origins.add(declaration);

    // The catalogue has resolved it already, but from its own copies of a pattern's attributes, which have no origins.
    const resolved = inheritAll(own, ancestors);
    const attributes = caller.attributes.child().enter(resolved);
    const content = contentStep(this.context, { ...resolved, template: resolved.template ?? found });
    const { path, missing } = this.#findFile(content, attributes, caller.file);
    const captures = resolved.captures ?? caller.captures;
    const tile: Tile = { ...caller, attributes, captures, file: path, lineages: [...caller.lineages, lineage] };
    const written = origins.setting(resolved, lineage, ({ template }) => template && sourceOf(template));
    const template = written ?? (found && { value: sourceOf(found), locale: '', overrides: [], byFile: true });
    return {
      ...origins.declaration(own),
      description: resolved.description,
      extends: ancestors.map((ancestor) => origins.declaration(ancestor)),
      template: template && { ...template, type: resolved.templateType, missing, ...this.#components(path, tile) },
      preparer: origins.setting(resolved, lineage, ({ preparer }) => preparer),
      role: origins.setting(resolved, lineage, ({ roles }) => roles?.join(', ')),
      contentType: origins.setting(resolved, lineage, ({ contentType }) => contentType),
      policy: describePolicy(resolved.policy),
      assets: origins.assets(resolved, lineage),
      attributes: this.#attributes(resolved, lineage, tile),
    };
  }

  /** Of the cascaded attributes, only those that the definition itself declares or inherits are shown. */
  #attributes(resolved: Definition, lineage: Lineage, tile: Tile): AttributeNode[] {
    const local = [...tile.attributes.local].map(([name, inForce]) => {
      const written = lineage.flatMap(({ attributes }) => attributes.get(name) ?? []);
      return { name, cascade: false, ...this.#attribute(inForce, written, tile) };
    });
    // Any nested template may insert a cascaded attribute.
    const nestedTile = { ...tile, file: undefined };
    const cascaded = [...resolved.cascaded.keys()].flatMap((name) => {
      const inForce = tile.attributes.cascaded.get(name);
      const written = tile.lineages.flat().flatMap((declaration) => declaration.cascaded.get(name) ?? []);
      return inForce ? { name, cascade: true, ...this.#attribute(inForce, written, nestedTile) } : [];
    });
    return [...local, ...cascaded];
  }

  /** `written` has each declaration's attribute of this name, the nearest first. */
  #attribute(inForce: Attribute, written: readonly Attribute[], tile: Tile): Omit<AttributeNode, 'name' | 'cascade'> {
    // A joined list is a new object, which has the position of the list that inherits.
    const source = written.find(({ position }) => position === inForce.position) ?? inForce;
    const itemsInForce = new Set(inForce.items);
    const isJoined = ({ items }: Attribute): boolean =>
      Boolean(source.inherit && items?.every((item) => itemsInForce.has(item)));
    const overridden = written.toSpliced(written.indexOf(source), 1).filter((each) => !isJoined(each));
    return {
      ...this.#value(inForce, tile, true),
      ...this.origins.ofAttribute(source),
      overrides: overridden.map((each) => this.#value(each, tile, false)),
    };
  }

  /** With `unfolds`, the definitions that it inserts are shown in it. */
  #value(attribute: Attribute, tile: Tile, unfolds: boolean): ValueNode {
    const { items, definition, value, expression, type, roles, policy } = attribute;
    const rest = { roles, policy: describePolicy(policy), ...this.origins.ofAttribute(attribute) };
    if (items) return { kind: 'list', items: items.map((item) => this.#value(item, tile, unfolds)), ...rest };

    const step = attributeStep(this.context, attribute, tile.captures);
    if (step.kind === 'unknown') return { kind: 'expression', value: expression?.source, type, ...rest };
    if (!definition && isListOrObject(value)) return { kind: 'object', value, ...rest };
    const node = { kind: kindOf(attribute, step), value: definition ? definition.name : toText(value), ...rest };
    if (node.kind === 'definition' && !unfolds) return node;
    if (step.kind === 'definition') return { ...node, ...this.#unfold(this.lineages.ofAttribute(attribute), tile) };
    const { path, missing } = this.#findFile(step, tile.attributes.child(), tile.file);
    if (missing) return { ...node, missing };
    if (step.kind !== 'error') return unfolds ? { ...node, ...this.#components(path, tile) } : node;
    // A path that is refused names no file.
    return node.kind === 'template' ? { ...node, missing: true } : { ...node, fault: step.error.message };
  }

  #unfold(
    lineage: Lineage | undefined,
    tile: Tile,
    found?: Attribute,
  ): Pick<ValueNode, 'definition' | 'repeated' | 'missing'> {
    if (!lineage) return { missing: true };
    const [own] = lineage;
    const isRecursion = tile.lineages.some(([outer]) => outer === own);
    if (isRecursion || this.#isTooMuch(identityOf(own), tile)) return { repeated: true };
    return { definition: this.definition(lineage, tile, found) };
  }

  #isTooMuch(identity: unknown, { lineages, componentFiles }: Tile): boolean {
    const isOneTooMany = this.#definitionCount > MAX_DEFINITIONS && this.#shown.has(identity);
    return isOneTooMany || lineages.length + componentFiles.length >= this.maxDepth;
  }

  /** The key is left out where the template uses none. */
  #components(path: string | undefined, tile: Tile): Pick<ValueNode, 'components'> {
    const uses = path === undefined ? [] : componentsIn(this.templates.get(path));
    if (uses.length === 0) return {};
    const caller = { ...tile, file: path };
    return {
      components: uses.map((use) => ({ name: use.name, ...this.#component(use, caller), ...use.at, locale: '' })),
    };
  }

  #component({ name, file }: ComponentUse, caller: Tile): Omit<ComponentNode, 'name' | 'locale'> {
    const component = resultOrError(() => requireComponent(this.context, name, file));
    if (component instanceof TileworkError) {
      return component.detail?.kind === 'missingComponent' ? { missing: true } : { fault: component.message };
    }
    const definition = findComponent(this.context, name);
    if (definition) return this.#unfold(this.lineages.ofComponent(name, definition), caller, component.template);

    if (caller.componentFiles.includes(file) || this.#isTooMuch(file, caller))
      return { template: file, repeated: true };
    this.#shown.add(file);
    this.#definitionCount++;
    const tile = { ...caller, componentFiles: [...caller.componentFiles, file] };
    return { template: file, ...this.#components(file, tile) };
  }

  /** The file that a step runs. A step that names a definition which does not exist is missing too. */
  #findFile(step: Step, scope: AttributeScope, from: string | undefined): FileSearch {
    if (step.kind === 'template') return findTemplateFile(this.context, step.target, scope, from);
    return step.kind === 'error' && step.error.code === 'DEFINITION_NOT_FOUND' ? { missing: true } : {};
  }
}

/** The same for all the names of a pattern. */
function identityOf({ pattern, name, position }: Definition): unknown {
  return pattern ?? name ?? position;
}

/** The renderer of an attribute whose value is known. */
function kindOf({ definition, type }: Attribute, step: Step): string {
  if (definition) return 'definition';
  if (type !== undefined) return type;
  switch (step.kind) {
    case 'renderer':
      return step.type ?? 'untyped';
    case 'text':
      return 'string';
    case 'error':
      // Inferring the type has failed, at a path that leaves the root or in a pattern.
      return step.error.code === 'PATH_REFUSED' ? 'template' : 'definition';
    default:
      return step.kind;
  }
}

/** An attribute's value, or the expression that stands for it. */
function sourceOf({ value, expression }: Attribute): string {
  return toText(value ?? expression?.source);
}

function describePolicy(policy: Policy | undefined): Record<string, string> | undefined {
  const settings: Record<string, string> = {};
  for (const [name, setting] of Object.entries(policy ?? {})) {
    if (setting !== undefined) settings[name] = typeof setting === 'number' ? `${setting}ms` : sourceOf(setting);
  }
  return Object.keys(settings).length > 0 ? settings : undefined;
}
