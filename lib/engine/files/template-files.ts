import { locate, TileworkError } from '../model/errors.js';
import { limitExceeded, type Limits } from '../model/limits.js';
import { didYouMean } from '../model/suggest.js';
import { decodeTemplate, sourceAsUtf8, type TemplateEncodings } from './encodings/templates.js';
import type { Files } from './files.js';
import type { FileContent, ResourceLoader } from './loader.js';
import { extensionOf } from './paths.js';

/** `.xml` is the extension of templates and also of configuration files, which a page must never disclose. */
const CONFIGURATION_ELEMENT =
  /<(?:[\w.-]+:)?(?:tiles-definitions|component-definitions|web-app|beans|struts-config|struts|Context)[\s/>]/;

/** A loader's files, with the rules for which of them may be rendered. */
export class TemplateFiles implements Files {
  /** Missing files are not remembered, since a visitor can ask for any number of them. */
  readonly #found = new Set<string>();
  /** The templates that have been read, and so may be rendered. */
  readonly #checked = new Set<string>();
  #templates: string[] | undefined;

  constructor(
    readonly loader: ResourceLoader,
    readonly extensions: ReadonlySet<string>,
    private readonly limits: Limits,
    private readonly definitionFiles: ReadonlySet<string>,
    private readonly encodings: TemplateEncodings,
  ) {}

  exists(path: string): boolean {
    if (this.#found.has(path)) return true;
    const found = this.loader.exists?.(path) ?? this.content(path) !== undefined;
    if (found) this.#found.add(path);
    return found;
  }

  list(): Iterable<string> {
    return this.loader.list();
  }

  content(path: string): FileContent | undefined {
    return readWithinLimit(this.loader, path, this.limits);
  }

  isDefinitions(path: string): boolean {
    return this.definitionFiles.has(path);
  }

  /** Whether it is a definitions file, or a template that has been used. */
  isSource(path: string): boolean {
    return this.isDefinitions(path) || this.#checked.has(path);
  }

  check(path: string): void {
    if (!this.#checked.has(path)) this.source(path);
  }

  /** A template's text for a renderer, which may copy it to the page as it is, and so with UTF-8 declared. */
  read(path: string): string {
    return sourceAsUtf8(path, this.source(path), this.encodings.formats);
  }

  /** A template's text as it was written. */
  source(path: string, findDeclared = this.encodings.findDeclared): string {
    const extension = extensionOf(path);
    if (this.isDefinitions(path)) throw refused(path, 'it is a definitions file');
    if (!this.extensions.has(extension)) {
      if (!this.exists(path)) throw this.#notFound(path);
      const hint = extension === '' ? undefined : `If it is one, add "${extension}" to the option extensions.`;
      throw refused(path, "it does not have a template's extension", hint);
    }
    const content = this.content(path);
    if (content === undefined) throw this.#notFound(path);
    const text = decodeTemplate(content, path, { ...this.encodings, findDeclared });
    if (extension === '.xml' && CONFIGURATION_ELEMENT.test(text)) throw refused(path, 'it is a configuration file');
    this.#checked.add(path);
    return text;
  }

  #notFound(path: string): TileworkError {
    // The files are listed only once, since a visitor can ask for any number of missing ones.
    this.#templates ??= [...this.loader.list()].filter((file) => this.extensions.has(extensionOf(file)));
    const inSubfolder = this.#templates.find((file) => file.endsWith(path) && file !== path);
    const hint = inSubfolder
      ? `There is ${inSubfolder}. Paths start at the root: should that be ${inSubfolder.slice(1, -path.length)}?`
      : didYouMean(path, this.#templates);
    return new TileworkError('TEMPLATE_NOT_FOUND', `No template ${path}`, { hint, missing: { name: path } });
  }
}

/** Reads a file that must not exceed the limit `fileSize`. What a custom loader throws becomes a TileworkError. */
export function readWithinLimit(loader: ResourceLoader, path: string, limits: Limits): FileContent | undefined {
  let content: FileContent | undefined;
  try {
    content = loader.read(path);
  } catch (error) {
    throw error instanceof TileworkError ? error : locate(error, { file: path }, [], 'FILE_UNREADABLE');
  }
  if (content && content.length > limits.fileSize) throw limitExceeded(limits, 'fileSize', `The file ${path}`);
  return content ?? undefined;
}

function refused(path: string, why: string, hint?: string): TileworkError {
  return new TileworkError('PATH_REFUSED', `${path} cannot be rendered: ${why}`, { hint, missing: { name: path } });
}
