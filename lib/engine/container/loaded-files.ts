// Reads the definition files of all roots, and opens their templates to the compiler.

import { Compiler } from '../compile/programs.js';
import { findDefinitionFiles, type DefinitionFile } from '../definitions/find-files.js';
import { readDefinitions } from '../definitions/read/index.js';
import type { TemplateEncodings } from '../files/encodings/templates.js';
import { layeredLoader } from '../files/layered.js';
import { normalizeExtension } from '../files/paths.js';
import { readWithinLimit, TemplateFiles } from '../files/template-files.js';
import type { Definition } from '../model/definition.js';
import { messageOf, TileworkError } from '../model/errors.js';
import type { Limits } from '../model/limits.js';
import { defaultLanguageOf } from '../tree/language.js';
import { labelOf, type FileRoot } from './file-roots.js';
import type { LoadedGroup } from './groups.js';
import type { ContainerOptions } from './options.js';
import type { Services } from './services.js';

/** What one reading of the files gives. */
export interface LoadedFiles {
  readonly files: TemplateFiles;
  /** One for each definitions file. The application's come first. */
  readonly groups: readonly LoadedGroup[];
}

/** Reads the definition files. With `onError`, it reports each error and reads on. */
export function loadFiles(
  roots: readonly FileRoot[],
  options: ContainerOptions,
  services: Services,
  onError?: (error: TileworkError) => void,
): LoadedFiles {
  const { limits } = services;
  const definitionFiles = new Set<string>();
  const groups: LoadedGroup[] = [];
  for (const root of roots) {
    for (const { file, locale } of definitionFilesOf(root)) {
      definitionFiles.add(file);
      groups.push({ locale, module: root.module, definitions: definitionsIn(root, file, limits, onError) });
    }
  }
  const loader = layeredLoader(roots.map((root) => root.loader));
  const extensions = templateExtensionsOf(options, services);
  const encodings: TemplateEncodings = {
    findDeclared: defaultLanguageOf(services.contributions.templateLanguages)?.declaredEncoding,
    formats: services.contributions,
    fallback: options.encoding,
  };
  return { files: new TemplateFiles(loader, extensions, limits, definitionFiles, encodings), groups };
}

function definitionFilesOf({ module, loader, definitions }: FileRoot): DefinitionFile[] {
  try {
    return findDefinitionFiles(loader, definitions);
  } catch (cause) {
    if (module === undefined) throw cause;
    throw new TileworkError('MODULE_FAILED', `The module ${module} is invalid: ${messageOf(cause)}`, { cause });
  }
}

function definitionsIn(
  root: FileRoot,
  file: string,
  limits: Limits,
  onError: ((error: TileworkError) => void) | undefined,
): Definition[] {
  const label = labelOf(root, file);
  try {
    const content = readWithinLimit(root.loader, file, limits);
    if (content === undefined)
      throw new TileworkError('FILE_UNREADABLE', `The definitions file ${label} is gone`, { at: { file: label } });
    return readDefinitions(label, content, { limits, onError });
  } catch (error) {
    if (!onError || !(error instanceof TileworkError)) throw error;
    onError(error);
    return [];
  }
}

/** `onRead` is told of each template that the compiler reads. */
export function compilerOf(files: TemplateFiles, services: Services, onRead?: (path: string) => void): Compiler {
  const { compat, limits, contributions, customEvaluator } = services;
  const read: TemplateFiles['source'] = (path, declared) => {
    onRead?.(path);
    return files.source(path, declared);
  };
  return new Compiler({
    ...contributions,
    compat,
    limits,
    customEvaluator,
    files,
    read,
    environment: { ...services, files },
  });
}

/** The extensions of all files that may be rendered. */
export function templateExtensionsOf(
  options: ContainerOptions,
  { contributions, fileRenderers }: Services,
): Set<string> {
  const compiled = contributions.templateLanguages.flatMap((language) => language.extensions);
  return new Set([...compiled, ...fileRenderers.keys(), ...(options.extensions ?? []).map(normalizeExtension)]);
}
