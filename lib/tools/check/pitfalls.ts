// Warnings about what renders without an error, but probably not as it was meant. Most come from the plugins.

import { assignContexts } from '../../engine/compile/assign-contexts.js';
import { parseAttributeExpression } from '../../engine/compile/expressions.js';
import type { CheckedApp, CheckedComponent, CheckedTemplate, Warning } from '../../engine/container/checks.js';
import { HTML, type OutputContext } from '../../engine/escape/contexts/output-context.js';
import { rootContextOf } from '../../engine/escape/contexts/root-context.js';
import { MessageBundles } from '../../engine/features/messages/bundles.js';
import type { Attribute, Definition } from '../../engine/model/definition.js';
import { resultOrNothing } from '../../engine/model/errors.js';
import type { Expression } from '../../engine/tree/expression.js';
import { bodiesOf, type Node, type Output, type Text } from '../../engine/tree/node.js';
import { hasSkippedValue } from '../../engine/tree/recovery.js';
import { isMapObject } from '../../engine/values/realms.js';
import { attributesIn, nestedIn, ownDefinitions, type App } from '../graph/app.js';
import { readsOfComponent } from '../graph/component-reads.js';
import { argumentText, mayEqual } from '../graph/computed.js';
import { cachedIn, type AppFacts } from '../graph/facts.js';
import { booleanAttributes } from './boolean-attributes.js';
import { constantCacheKeys } from './cache-keys.js';

export function* pitfalls(facts: AppFacts): Generator<Warning> {
  const { app } = facts;
  const templates: CheckedTemplate[] = [];
  for (const [path, { nodes, usage, errors }] of facts.templates.all) {
    const language = facts.templates.languageOf(path);
    if (!nodes || !usage || !language || !facts.standsAlone(path)) continue;
    // With `compat` nothing is escaped, but a browser reads the page all the same.
    const written = writtenNodes(nodes, rootContextOf(path, app.services.contributions.outputFormats));
    yield* booleanAttributes(written);
    const writtenValues = written
      .filter((node) => node.kind === 'output')
      .filter(({ value }) => !hasSkippedValue(value));
    templates.push({ ...usage, path, language, errors, writtenValues });
  }
  const checkedApp = checkedAppOf(facts, templates);
  yield* constantCacheKeys(checkedApp, (attribute) => expressionOf(attribute, app));
  for (const checks of app.services.contributions.checks) yield* checks.warnings?.(checkedApp) ?? [];
}

function checkedAppOf(facts: AppFacts, templates: readonly CheckedTemplate[]): CheckedApp {
  const { app, foreign } = facts;
  const { files, services } = app;
  const globals = services.globals ?? {};
  const elements = templates.flatMap((template) => template.elements);
  const tags = new Set(elements.map(({ tag }) => tag));
  const declarations = ownDefinitions(app);
  return {
    compat: services.compat,
    libraries: services.contributions.libraries,
    basenames: services.messages.basenames,
    bundles: new MessageBundles({ ...services, files }),
    hasTranslate: services.messages.translate != null,
    hasGlobal: (name) => (isMapObject(globals) ? globals.has(name) : name in globals),
    templates,
    elements,
    unparsedTexts: [...facts.templates.all]
      .filter(([path, { nodes }]) => !nodes || foreign.has(path))
      .map(([, { text }]) => text),
    definitions: declarations.flatMap((top) => [top, ...nestedIn(top)]),
    expressions: declarations.flatMap(attributesOf).flatMap((attribute) => {
      const value = expressionOf(attribute, app);
      return value ? { value, at: attribute.position } : [];
    }),
    assetUses: services.contributions.checks.flatMap((checks) =>
      templates.flatMap((each) => checks.assetsIn?.(each) ?? []),
    ),
    component: componentFinder(facts, templates),
    uses: (tag) => tags.has(tag),
    mayGive: (expression, text) => mayEqual(argumentText(expression) ?? '', text),
  };
}

function componentFinder(facts: AppFacts, templates: readonly CheckedTemplate[]): CheckedApp['component'] {
  const { catalogue } = facts.app;
  const byPath = new Map<string | undefined, CheckedTemplate>(templates.map((each) => [each.path, each]));
  const find = (name: string, file: string): CheckedComponent[] =>
    catalogue.locales
      .flatMap((locale) => readsOfComponent(facts, catalogue.forLocale(locale), name, file) ?? [])
      .map(({ template, names }) => ({ template: byPath.get(template), reads: names }));
  const found = new Map<string, CheckedComponent[]>();
  return (name, file) => cachedIn(found, name, () => find(name, file));
}

function attributesOf(definition: Definition): Attribute[] {
  return Array.from(attributesIn(definition), ([, attribute]) => attribute);
}

/** There is none if the application's own evaluator reads it, or if it has an error, which is reported elsewhere. */
function expressionOf({ expression, position }: Attribute, { services }: App): Expression | undefined {
  if (!expression || services.customEvaluator(expression.source)) return undefined;
  const settings = { ...services.contributions, limits: services.limits };
  return resultOrNothing(() => parseAttributeExpression(expression, position, settings));
}

/** The texts and values that a template writes, in source order, with their output contexts. */
function writtenNodes(nodes: readonly Node[], start: OutputContext): (Text | Output)[] {
  const writtenBy = (node: Node): (Text | Output)[] => {
    if (node.kind === 'text' || node.kind === 'output') return [node];
    // A captured body is most likely to be written in the text of a page, so it is read as if it were.
    if ((node.kind === 'capture' || node.kind === 'macro') && start === HTML) return writtenNodes(node.body, start);
    return bodiesOf(node).flat().flatMap(writtenBy);
  };
  return resultOrNothing(() => assignContexts(nodes, start))?.nodes.flatMap(writtenBy) ?? [];
}
