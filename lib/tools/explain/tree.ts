import type { Definitions } from '../../engine/definitions/catalogue.js';
import { normalizeLocale } from '../../engine/definitions/locales.js';
import { resolvePath } from '../../engine/files/paths.js';
import type { Attribute, Definition, Policy } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import type { Position } from '../../engine/model/position.js';
import { didYouMean } from '../../engine/model/suggest.js';
import { toText } from '../../engine/values/text.js';
import { attempt, type App } from '../check/app.js';
import { typeOf } from '../check/follow.js';
import type { AttributeNode, DefinitionNode, Explanation, Origin, Setting, ValueNode } from './nodes.js';

/** An attribute, and the declaration that has it. */
type Owned = readonly [Attribute, Definition];

/** Beyond this many, a definition that was shown before is not shown again. */
const MAX_DEFINITIONS = 200;

export function explain(app: App, name: string, locale: string | undefined): Explanation {
  const definitions = app.catalogue.forLocale(locale);
  if (!definitions.find(name)) {
    const elsewhere = app.catalogue.locales.find((each) => app.catalogue.forLocale(each).declared.has(name));
    const hint = elsewhere ? `It is defined for --locale ${elsewhere}.` : didYouMean(name, definitions.declared.keys());
    throw new TileworkError('DEFINITION_NOT_FOUND', `No definition "${name}"`, { hint });
  }
  const tree = new Explainer(app, definitions).definition(definitions.lineage(name), new Map());
  return { ...tree, requestedLocale: normalizeLocale(locale), matchedLocale: definitions.locale };
}

class Explainer {
  readonly #locales = new Map<string | undefined, string>();
  readonly #open: (Position | undefined)[] = [];
  readonly #shown = new Set<Position | undefined>();
  #count = 0;

  constructor(
    private readonly app: App,
    private readonly definitions: Definitions,
  ) {
    for (const { locale, definitions: group } of app.groups)
      for (const { position } of group) this.#locales.set(position?.file, locale);
  }

  #origin({ name, pattern }: Definition, position: Position | undefined): Origin {
    return { from: pattern ?? name, ...position, locale: this.#locales.get(position?.file) ?? '' };
  }

  /** `lineage` has the definition first and its root last. `outer` is what the definitions around it cascade. */
  definition(lineage: readonly Definition[], outer: ReadonlyMap<string, readonly Owned[]>): DefinitionNode {
    const [own] = lineage as [Definition];
    const setting = (read: (definition: Definition) => string | undefined): Setting | undefined => {
      const [first, ...rest] = lineage.flatMap((each) => {
        const value = read(each);
        return value === undefined ? [] : { value, ...this.#origin(each, each.position) };
      });
      return first && { ...first, overrides: rest };
    };
    const cascaded = stacksOf(lineage, 'cascaded');
    const passed = new Map([...cascaded, ...outer]);
    for (const [name, stack] of cascaded) if (outer.has(name)) passed.set(name, [...outer.get(name)!, ...stack]);
    const template = setting(({ template }) => template && (template.expression?.source ?? toText(template.value)));
    const type = lineage.find(({ templateType }) => templateType)?.templateType;

    this.#open.push(own.position);
    this.#shown.add(own.position);
    this.#count++;
    const attributes = [
      ...Array.from(stacksOf(lineage, 'attributes'), ([name, stack]) => this.#attribute(name, stack, false, passed)),
      ...Array.from(cascaded.keys(), (name) => this.#attribute(name, passed.get(name)!, true, passed)),
    ];
    this.#open.pop();
    const [head, ...parents] = lineage.map((each) => ({
      name: each.name,
      pattern: each.pattern,
      captures: each.pattern === undefined ? undefined : each.captures,
      ...this.#origin(each, each.position),
      from: undefined,
      replaces: this.#replaced(each),
    }));
    return {
      ...head!,
      description: own.description,
      extends: parents,
      template: template && { ...template, type, missing: this.#isMissing(template.value, type) || undefined },
      preparer: setting(({ preparer }) => preparer),
      role: setting(({ roles }) => roles?.join(', ')),
      contentType: setting(({ contentType }) => contentType),
      policy: policyOf(lineage.map(({ policy }) => policy)),
      assets: lineage.toReversed().flatMap((each) =>
        (each.assets ?? []).map((asset) => ({
          ...asset,
          value: toText(asset.value),
          ...this.#origin(each, each.position),
        })),
      ),
      attributes,
    };
  }

  /** The declarations of the same name that it took the place of: in earlier files, and in less specific locales. */
  #replaced({ name, pattern, position }: Definition): Origin[] {
    const own = this.#locales.get(position?.file) ?? '';
    const isVisible = (locale: string): boolean => locale === '' || `${own}-`.startsWith(`${locale}-`);
    return this.app.groups
      .flatMap(({ locale, definitions }) => (isVisible(locale) ? definitions : []))
      .filter((each) => each.name === (pattern ?? name) && each.position !== position)
      .map((each) => this.#origin(each, each.position))
      .reverse();
  }

  #attribute(
    name: string,
    stack: readonly Owned[],
    cascade: boolean,
    passed: ReadonlyMap<string, readonly Owned[]>,
  ): AttributeNode {
    // A list that inherits joins its parent's, and overrides only what lies beyond.
    let joined = 1;
    while (stack[joined - 1]![0].inherit && stack[joined]?.[0].items) joined++;
    const lists = stack.slice(0, joined).reverse();
    const items = lists.flatMap(([list, owner]) => (list.items ?? []).map((item): Owned => [item, owner]));
    const node = this.#value(stack[0]!, passed, items);
    return { name, cascade, ...node, overrides: stack.slice(joined).map((owned) => this.#value(owned)) };
  }

  /** Without `passed`, nothing in it is unfolded. */
  #value(
    [attribute, owner]: Owned,
    passed?: ReadonlyMap<string, readonly Owned[]>,
    joined?: readonly Owned[],
  ): ValueNode {
    const { items, definition, value, expression, type, roles, policy, position } = attribute;
    const rest = { roles, policy: policyOf([policy]), ...this.#origin(owner, position) };
    if (items) {
      const owned = joined ?? items.map((item): Owned => [item, owner]);
      return { kind: 'list', items: owned.map((item) => this.#value(item, passed)), ...rest };
    }
    if (value == null && expression) return { kind: 'expression', value: expression.source, type, ...rest };
    const isBean =
      value != null && (Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value)));
    if (isBean) return { kind: 'object', value, ...rest };
    const kind = definition ? 'definition' : (typeOf(this.app, this.definitions, value, type) ?? 'untyped');
    const node = { kind, value: definition ? definition.name : toText(value), ...rest };
    if (kind === 'template' && this.#isMissing(node.value!)) return { ...node, missing: true };
    return kind === 'definition' && passed ? { ...node, ...this.#unfold(definition, node.value, passed) } : node;
  }

  #unfold(
    nested: Definition | undefined,
    name: string | undefined,
    passed: ReadonlyMap<string, readonly Owned[]>,
  ): Partial<ValueNode> {
    const lineage = attempt(() => {
      if (!nested) return this.definitions.lineage(name!);
      if (nested.name !== undefined && !nested.captures) return this.definitions.lineage(nested.name);
      this.definitions.resolve(nested);
      return [nested, ...(nested.extends === undefined ? [] : this.definitions.lineage(nested.extends))];
    });
    if (lineage instanceof TileworkError) return { fault: lineage.message };
    if (!lineage[0]) return { missing: true };
    const { position } = lineage[0];
    const repeats = this.#open.includes(position) || (this.#count > MAX_DEFINITIONS && this.#shown.has(position));
    if (repeats || this.#open.length >= this.app.services.limits.tileDepth) return { repeated: true };
    return { definition: this.definition(lineage, passed) };
  }

  #isMissing(target: string, type = 'template'): boolean {
    if (type !== 'template' || !target.startsWith('/') || /[{$]/.test(target)) return false;
    return attempt(() => this.app.files.exists(resolvePath(target.split('?', 1)[0]!))) !== true;
  }
}

/** Each attribute's declarations, the one in force first. The names are in the order of the root's. */
function stacksOf(lineage: readonly Definition[], group: 'attributes' | 'cascaded'): Map<string, Owned[]> {
  const stacks = new Map<string, Owned[]>();
  for (const owner of lineage.toReversed())
    for (const [name, attribute] of owner[group]) stacks.set(name, [[attribute, owner], ...(stacks.get(name) ?? [])]);
  return stacks;
}

/** Of each setting, the first that is given. */
function policyOf(policies: readonly (Policy | undefined)[]): Record<string, string> | undefined {
  const textOf = (setting: Attribute | number): string =>
    typeof setting === 'number' ? `${setting}ms` : (setting.expression?.source ?? toText(setting.value));
  const settings = policies.toReversed().flatMap((policy) => Object.entries(policy ?? {}));
  const given = settings.flatMap(([key, setting]) => (setting === undefined ? [] : [[key, textOf(setting)]]));
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}
