// Turns an application into the data that a bundle holds.

import { pagesByFile } from '../../engine/compose/by-file.js';
import type { Application } from '../../engine/container/application.js';
import { withOverrides, type LoadedGroup } from '../../engine/container/groups.js';
import { combinePlugins, pluginsFor, type Plugin } from '../../engine/container/plugins.js';
import { readSources } from '../../engine/container/sources.js';
import { Catalogue } from '../../engine/definitions/catalogue.js';
import { extensionOf } from '../../engine/files/paths.js';
import type { TemplateFiles } from '../../engine/files/template-files.js';
import type { Definition } from '../../engine/model/definition.js';
import type { TileworkError } from '../../engine/model/errors.js';
import { runAsync } from '../../engine/render/task.js';
import { errorsInDefinitions } from './definition-errors.js';
import { leftOutError } from './left-out.js';
import { messageFiles, messagesIn, parsedMessages } from './message-files.js';
import { CACHE_PART, HOOKS_PART, OPTIONAL_PARTS, type OptionalPart } from './optional-parts.js';
import { packExpressions } from './pack-expressions.js';
import { TemplatePacker } from './pack-templates.js';
import type { Packed } from './precompiled.js';
import type { Serializer } from './serialize.js';
import { Usage } from './usage.js';
import type { Code } from './value-writer.js';
import readyMadeFiles from '../../engine/container/ready-made.js';

export interface PackOptions {
  readonly plugins: readonly Plugin[];
  /** Keeps the optional parts and the ready-made layouts that no page seems to use. */
  readonly full: boolean;
}

export interface PackResult {
  readonly packed: Packed<Code, Code>;
  readonly catalogue: Catalogue;
  /** The names of the pages that are found by file. */
  readonly filePages: readonly string[];
  readonly usedParts: readonly OptionalPart[];
  /** It does not count the ready-made ones that are left out. */
  readonly templateCount: number;
  readonly errors: readonly TileworkError[];
}

/** The module of the ready-made layouts. This is also how their names and their paths begin. */
const READY_MADE = 'tilework';
const READY_MADE_START = /tilework(?:[./][\w./-]*|$|(?=[${]))/g;

export async function pack(
  application: Application,
  serializer: Serializer,
  { plugins, full }: PackOptions,
): Promise<PackResult> {
  const { options, services } = application;
  const { limits, contributions } = services;
  const { files, groups: groupsOfFiles } = application.read();
  const groups = withOverrides([...groupsOfFiles, ...(await runAsync(readSources(options.sources ?? [], limits)))]);
  const errors: TileworkError[] = [];
  const onError = (error: TileworkError): number => errors.push(error);
  const catalogue = new Catalogue(groups, { limits, patterns: contributions.patternLanguages, onError });
  const definitions = catalogue.forLocale('');

  const usage = new Usage(plugins);
  const packer = new TemplatePacker(application, files, serializer, usage);
  const leftOutPaths = packUsed(packer, usage, { groups, files, paths: templatePaths(application, files) }, full);
  if (full || HOOKS_PART.isUsed(usage, options, contributions)) packer.addScouts();
  const declared = groups.flatMap((group) => group.definitions);
  errors.push(...packer.errors(), ...errorsInDefinitions(declared, definitions, files, services));
  const compiled = packExpressions(usage.expressions, definitions, services, serializer);
  errors.push(...compiled.errors);
  const filePages = [...pagesByFile({ ...services, files }).keys()];
  if (services.inlines) packPages(packer, catalogue, application, filePages);

  const messages = messageFiles(files, [
    ...plugins.flatMap(({ defaultBasenames = [] }) => defaultBasenames),
    ...(options.messages?.basenames ?? []),
    ...usage.basenames,
  ]);
  for (const [path, content] of messages) {
    for (const text of messagesIn(path, content, limits)) usage.texts.add(text);
  }
  for (const path of messages.keys()) usage.paths.add(path);
  const usedParts = OPTIONAL_PARTS.filter((part) => full || part.isUsed(usage, options, contributions));
  const messageReaders = plugins.flatMap(({ messageSyntax }) => messageSyntax?.readers ?? []);
  const layoutLeftOut = leftOutError('this ready-made layout');
  const packed = {
    options: storedOptions(application),
    plugin: runtimePlugin(pluginsFor(plugins, options), usage),
    hasCache: usedParts.includes(CACHE_PART),
    groups: groups.map((group) => (group.module === READY_MADE ? withoutDetails(group, usage) : group)),
    templates: new Map([...packer.templates, ...leftOutPaths.map((path) => [path, layoutLeftOut] as const)]),
    expressions: compiled.expressions,
    contents: new Map([...packer.texts, ...messages]),
    parsedMessages: messageReaders.some((reader) => serializer.isCalled(reader))
      ? parsedMessages(files, services)
      : new Map(),
  };
  return { packed, catalogue, filePages, usedParts, templateCount: packer.templates.size, errors };
}

function templatePaths({ services }: Application, files: TemplateFiles): string[] {
  const implied = services.contributions.templateLanguages.flatMap((language) => language.impliedPaths?.(files) ?? []);
  return [...files.list(), ...implied].filter((path) => files.extensions.has(extensionOf(path)));
}

/**
 * Packs every template of the application and its modules, and then the ready-made ones that those or the definitions
 * name. Returns the paths of the other ready-made ones.
 */
function packUsed(
  packer: TemplatePacker,
  usage: Usage,
  { groups, files, paths }: { groups: readonly LoadedGroup[]; files: TemplateFiles; paths: readonly string[] },
  full: boolean,
): string[] {
  const readyMadePaths = paths.filter((path) => path in readyMadeFiles && files.content(path) === readyMadeFiles[path]);
  for (const path of paths) if (!readyMadePaths.includes(path)) packer.addTemplate(path);
  const readyMadeDefinitions: Definition[] = [];
  for (const { module, definitions } of groups) {
    if (module === READY_MADE) readyMadeDefinitions.push(...definitions);
    else for (const definition of definitions) usage.addDefinition(definition);
  }

  const isUsed = (name: string): boolean => full || [...usage.texts].some((text) => mayName(text, name));
  for (const definition of readyMadeDefinitions) if (isUsed(definition.name ?? '')) usage.addDefinition(definition);
  const usedPaths = readyMadePaths.filter(isUsed);
  for (const path of usedPaths) packer.addTemplate(path);
  return readyMadePaths.filter((path) => !usedPaths.includes(path));
}

/** A ready-made definition that is left out only has to lead to the error that says so. */
function withoutDetails(group: LoadedGroup, usage: Usage): LoadedGroup {
  const shorten = (definition: Definition): Definition => ({
    ...definition,
    description: undefined,
    template: { ...definition.template, position: undefined },
    attributes: new Map([...definition.attributes].map(([name, each]) => [name, { ...each, position: undefined }])),
  });
  const isUsed = ({ name = '' }: Definition): boolean => usage.definitionNames.has(name);
  return { ...group, definitions: group.definitions.map((each) => (isUsed(each) ? each : shorten(each))) };
}

/** Whether a text holds a ready-made name or path, or a beginning of it that may be completed at run time. */
function mayName(text: string, name: string): boolean {
  if (!text.includes(READY_MADE)) return false;
  return text.includes(name) || (text.match(READY_MADE_START) ?? []).some((start) => name.includes(start));
}

/** A module's definitions are mostly there to be extended, so they are not inlined. */
function packPages(
  packer: TemplatePacker,
  catalogue: Catalogue,
  { roots }: Application,
  filePages: readonly string[],
): void {
  const modules = roots.flatMap(({ module }) => module ?? []);
  for (const locale of catalogue.locales) {
    const definitions = catalogue.forLocale(locale);
    for (const [name, { position }] of definitions.declared) {
      if (!modules.some((module) => position?.file.startsWith(`${module}:/`))) packer.addPage(definitions, name);
    }
    for (const name of filePages) if (!definitions.declared.has(name)) packer.addPage(definitions, name);
  }
}

/** The options that hold no code, and that a running page uses. */
function storedOptions({ options, services }: Application): Packed['options'] {
  const { compat, contextPath, timeZone, limits, urlSchemes } = services;
  const { basenames, folders, encoding } = options.messages ?? {};
  return { compat, contextPath, timeZone, limits, urlSchemes, messages: { basenames, folders, encoding } };
}

/** What the plugins add that a running page uses. Compiled code refers to the rest by itself. */
function runtimePlugin(plugins: readonly Plugin[], usage: Usage): Plugin {
  const { patternLanguages, renderers, outputFormats, alwaysEscaped, pageFiles, nullAsTextPrefixes } = combinePlugins(
    plugins,
    {},
  );
  const names = [...usage.definitionNames];
  const isUsed = ([prefix]: [string, unknown]): boolean => names.some((name) => name.startsWith(`${prefix}:`));
  return {
    patternLanguages: Object.fromEntries(Object.entries(patternLanguages).filter(isUsed)),
    renderers: Object.fromEntries(renderers),
    outputFormats,
    alwaysEscaped,
    pageFiles: pageFiles.filter(({ extension }) => usage.hasFileEndingIn(extension)),
    nullAsTextPrefixes,
  };
}
