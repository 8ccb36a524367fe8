import { Compiler } from '../compile/programs.js';
import { findDefinitionFiles, type DefinitionFile } from '../definitions/files.js';
import { localeChain } from '../definitions/locales.js';
import { readDefinitions } from '../definitions/read/index.js';
import { layeredLoader } from '../files/layered.js';
import { dotted } from '../files/paths.js';
import { TemplateFiles } from '../files/template-files.js';
import type { Definition } from '../model/definition.js';
import { messageOf, TileworkError } from '../model/errors.js';
import { defaultLanguageOf } from '../tree/language.js';
import { labelOf, type FileRoot } from './file-roots.js';
import type { ContainerOptions } from './options.js';
import type { Services } from './services.js';

export interface Group {
  readonly locale: string;
  readonly definitions: readonly Definition[];
  /** Absent from the application's own. */
  readonly module?: string | undefined;
}

/** What one reading of the files gives. */
export interface LoadedFiles {
  readonly files: TemplateFiles;
  /** The application's first. */
  readonly groups: readonly Group[];
}

/** With `onFault`, it reads all that it can. */
export function loadFiles(
  origins: readonly FileRoot[],
  options: ContainerOptions,
  services: Services,
  onFault?: (error: TileworkError) => void,
): LoadedFiles {
  const { limits } = services;
  const extensions = extensionsOf(options, services);
  const definitionFiles = new Set<string>();
  const groups = origins.flatMap((origin) => {
    const own = new TemplateFiles(origin.loader, extensions, limits, definitionFiles);
    return definitionFilesOf(origin).map(({ file, locale }): Group => {
      const [module, label] = [origin.module, labelOf(origin, file)];
      definitionFiles.add(file);
      try {
        const content = own.content(file);
        if (content === undefined)
          throw new TileworkError('FILE_UNREADABLE', `The definitions file ${label} is gone`, { at: { file: label } });
        return { locale, module, definitions: readDefinitions(label, content, { limits, onFault }) };
      } catch (error) {
        if (!onFault || !(error instanceof TileworkError)) throw error;
        onFault(error);
        return { locale, module, definitions: [] };
      }
    });
  });
  const loader = layeredLoader(origins.map((origin) => origin.loader));
  const declared = defaultLanguageOf(services.extensions.templateLanguages)?.declaredEncoding;
  const encodings = { declared, fallback: options.encoding };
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

/**
 * The groups as a catalogue takes them. Of two patterns the first wins, so modules go last, and lose the names that
 * are overridden. An override also hides a module's translation of that name, which would otherwise undo it.
 */
export function withOverrides(groups: readonly Group[]): Group[] {
  const result = groups.filter(({ module }) => module === undefined);
  const theirs = groups.filter(({ module }) => module !== undefined);
  const wanted = new Set(theirs.flatMap(({ definitions }) => definitions.map(({ name }) => name)));
  const taken = new Set<string>();
  const take = ({ locale, definitions }: Group): void => {
    for (const { name } of definitions) if (wanted.has(name)) taken.add(`${locale}\0${name}`);
  };
  result.forEach(take);
  for (const module of new Set(theirs.map((group) => group.module))) {
    const own = theirs.filter((group) => group.module === module);
    for (const group of own) {
      const chain = localeChain(group.locale);
      const isFree = ({ name }: Definition): boolean => !chain.some((locale) => taken.has(`${locale}\0${name}`));
      result.push({ ...group, definitions: group.definitions.filter(isFree) });
    }
    own.forEach(take);
  }
  return result;
}

export function compilerOf(files: TemplateFiles, services: Services, onRead?: (path: string) => void): Compiler {
  const { compat, limits, extensions, customEvaluator } = services;
  const read: TemplateFiles['source'] = (path, declared) => {
    onRead?.(path);
    return files.source(path, declared);
  };
  return new Compiler({
    ...extensions,
    compat,
    limits,
    customEvaluator,
    files,
    read,
    environment: { ...services, files },
  });
}

/** The extensions of all files that may be rendered. */
export function extensionsOf(options: ContainerOptions, { extensions, fileRenderers }: Services): Set<string> {
  const compiled = extensions.templateLanguages.flatMap((language) => language.extensions);
  return new Set([...compiled, ...fileRenderers.keys(), ...(options.extensions ?? []).map(dotted)]);
}
