// An application as the tools see it: its definitions and its files, with no container to render them.

import { openApplication, type Application } from '../../engine/container/application.js';
import { withOverrides, type LoadedGroup } from '../../engine/container/groups.js';
import type { ContainerOptions } from '../../engine/container/options.js';
import { readSources } from '../../engine/container/sources.js';
import { Catalogue, type Definitions } from '../../engine/definitions/catalogue.js';
import type { TemplateFiles } from '../../engine/files/template-files.js';
import type { Attribute, Definition, Policy } from '../../engine/model/definition.js';
import { resultOrError, resultOrNothing, TileworkError } from '../../engine/model/errors.js';
import { runAsync } from '../../engine/render/task.js';
import { BUILT_IN_PLUGINS } from '../../plugins.js';

/** As much of an application as could be read. */
export interface App extends Pick<Application, 'options' | 'roots' | 'services'> {
  readonly files: TemplateFiles;
  readonly groups: readonly LoadedGroup[];
  readonly catalogue: Catalogue;
  /** What is wrong with the definitions. */
  readonly errors: readonly TileworkError[];
  /** False if those errors would stop `createContainer`. */
  readonly starts: boolean;
}

/** Starts an application's modules, reads all that it can, and closes them once `use` has returned. */
export async function withApp<Result>(given: ContainerOptions, use: (app: App) => Result): Promise<Result> {
  const { options, roots, services, read, close } = await openApplication(given, BUILT_IN_PLUGINS);
  try {
    const errors: TileworkError[] = [];
    const onError = (error: TileworkError): void => {
      errors.push(error);
    };
    const { files, groups: fromFiles } = read(onError);
    const fromSources = await runAsync(readSources(options.sources ?? [], services.limits));
    const groups = withOverrides([...fromFiles, ...fromSources]);
    const isReadable = errors.length === 0;
    const settings = { limits: services.limits, patterns: services.contributions.patternLanguages };
    const catalogue = new Catalogue(groups, { ...settings, onError });
    // A container tolerates some errors, such as an invalid pattern. It throws the others from this constructor.
    const starts = isReadable && (errors.length === 0 || !errorOf(() => new Catalogue(groups, settings)));
    return use({ options, roots, services, files, groups, catalogue, errors, starts });
  } finally {
    await close();
  }
}

export function errorOf(action: () => unknown): TileworkError | undefined {
  const result = resultOrError(action);
  return result instanceof TileworkError ? result : undefined;
}

/** The definition of a name, unless it is broken. */
export function findQuietly(definitions: Definitions, name: string): Definition | undefined {
  return resultOrNothing(() => definitions.find(name));
}

/** The top-level declarations that are the application's own, and not a module's. */
export function ownDefinitions({ groups }: App): Definition[] {
  return groups.flatMap(({ module, definitions }) => (module === undefined ? definitions : []));
}

/** An item has the name of its list. A template, a fallback and a cache key have no name. */
type NamedAttribute = [name: string | undefined, attribute: Attribute];

/** Every attribute that is written in a declaration, at any depth. */
export function* attributesIn(definition: Definition): Generator<NamedAttribute> {
  const { template, templateType = 'template', policy, attributes, cascaded } = definition;
  if (template) yield [undefined, { ...template, type: templateType }];
  yield* attributesInPolicy(policy);
  for (const [name, attribute] of [...attributes, ...cascaded]) yield* withDescendants(name, attribute);
}

/** The definitions that are written in a declaration, at any depth. */
export function nestedIn(declaration: Definition): Definition[] {
  return [...attributesIn(declaration)].flatMap(([, { definition }]) => definition ?? []);
}

function* attributesInPolicy(policy: Policy | undefined): Generator<NamedAttribute> {
  if (policy?.fallback) yield* withDescendants(undefined, policy.fallback);
  if (policy?.cacheKey) yield* withDescendants(undefined, policy.cacheKey);
}

function* withDescendants(name: string | undefined, attribute: Attribute): Generator<NamedAttribute> {
  yield [name, attribute];
  yield* attributesInPolicy(attribute.policy);
  for (const item of attribute.items ?? []) yield* withDescendants(name, item);
  if (attribute.definition) yield* attributesIn(attribute.definition);
}
