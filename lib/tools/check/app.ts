import { openApplication, type Application } from '../../engine/container/assemble.js';
import { withOverrides, type Group } from '../../engine/container/loaded-files.js';
import type { ContainerOptions } from '../../engine/container/options.js';
import { readSources } from '../../engine/container/sources.js';
import { Catalogue } from '../../engine/definitions/catalogue.js';
import type { TemplateFiles } from '../../engine/files/template-files.js';
import type { Attribute, Definition } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import { runAsync } from '../../engine/render/steps.js';
import { BUILT_IN_PLUGINS } from '../../plugins.js';

/** As much of an application as could be read. */
export interface App extends Pick<Application, 'options' | 'roots' | 'services'> {
  readonly files: TemplateFiles;
  readonly groups: readonly Group[];
  readonly catalogue: Catalogue;
  /** What is wrong with the definitions. */
  readonly faults: readonly TileworkError[];
  /** False if those faults would stop `createContainer`. */
  readonly starts: boolean;
}

export async function withApp<Result>(given: ContainerOptions, use: (app: App) => Result): Promise<Result> {
  const { options, roots: origins, services, read, close } = await openApplication(given, BUILT_IN_PLUGINS);
  try {
    const faults: TileworkError[] = [];
    const onFault = (fault: TileworkError): void => void faults.push(fault);
    const { files, groups: written } = read(onFault);
    const steps = readSources(options.sources ?? [], services.limits);
    const groups = withOverrides([...written, ...(await runAsync(steps))]);
    const readable = faults.length === 0;
    const settings = { limits: services.limits, patterns: services.extensions.patternLanguages };
    const catalogue = new Catalogue(groups, { ...settings, onFault });
    const starts = readable && (faults.length === 0 || !faultOf(() => new Catalogue(groups, settings)));
    return use({ options, roots: origins, services, files, groups, catalogue, faults, starts });
  } finally {
    await close();
  }
}

export function attempt<Result>(action: () => Result): Result | TileworkError {
  try {
    return action();
  } catch (error) {
    if (error instanceof TileworkError) return error;
    throw error;
  }
}

export function faultOf(action: () => unknown): TileworkError | undefined {
  const result = attempt(action);
  return result instanceof TileworkError ? result : undefined;
}

/** The top-level declarations that are the application's own, and not a module's. */
export function ownDefinitions({ groups }: App): Definition[] {
  return groups.flatMap(({ module, definitions }) => (module === undefined ? definitions : []));
}

/** Every attribute written in a declaration, at any depth. An item has its list's name, and a setting has none. */
export function* attributesIn(definition: Definition): Generator<[string | undefined, Attribute]> {
  const { template, templateType = 'template', policy, attributes, cascaded } = definition;
  if (template) yield [undefined, { ...template, type: templateType }];
  for (const setting of [policy?.fallback, policy?.cacheKey]) yield* within(undefined, setting);
  for (const [name, attribute] of [...attributes, ...cascaded]) yield* within(name, attribute);
}

function* within(name: string | undefined, attribute?: Attribute): Generator<[string | undefined, Attribute]> {
  if (!attribute) return;
  yield [name, attribute];
  for (const setting of [attribute.policy?.fallback, attribute.policy?.cacheKey]) yield* within(undefined, setting);
  for (const item of attribute.items ?? []) yield* within(name, item);
  if (attribute.definition) yield* attributesIn(attribute.definition);
}
