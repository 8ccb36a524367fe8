import { locate, TileworkError } from '../model/errors.js';
import { exceeded, type Limits } from '../model/limits.js';
import { didYouMean } from '../model/suggest.js';
import type { FindEncoding } from './encoding.js';
import type { Files } from './files.js';
import type { ResourceLoader } from './loader.js';
import { extensionOf } from './paths.js';
import { decodeTemplate, sourceAsUtf8 } from './template-encodings.js';

/** XML is a template's extension and also that of configuration, which a name must never disclose. */
const CONFIGURATION =
  /<(?:[\w.-]+:)?(?:tiles-definitions|component-definitions|web-app|beans|struts-config|struts|Context)[\s/>]/;

/** A loader's files, with the rules for which of them may be rendered. */
export class TemplateFiles implements Files {
  /** Only what was found is remembered: there are only so many files, but any number of wrong names. */
  readonly #found = new Set<string>();
  readonly #checked = new Set<string>();
  #templates: string[] | undefined;

  constructor(
    readonly loader: ResourceLoader,
    readonly extensions: ReadonlySet<string>,
    private readonly limits: Limits,
    private readonly definitionFiles: ReadonlySet<string>,
    /** For a template whose reader does not say how it declares its encoding, and for one that declares none. */
    private readonly encodings: { declared?: FindEncoding; fallback?: string } = {},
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

  content(path: string): Uint8Array | string | undefined {
    let content: Uint8Array | string | undefined;
    try {
      content = this.loader.read(path);
    } catch (error) {
      throw locate(error, error instanceof TileworkError ? undefined : { file: path }, [], 'FILE_UNREADABLE');
    }
    if (content && content.length > this.limits.fileSize) throw exceeded(this.limits, 'fileSize', `The file ${path}`);
    return content ?? undefined;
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

  /** A template's text for a renderer, which may copy it to the page as it is. */
  read(path: string): string {
    return sourceAsUtf8(path, this.source(path));
  }

  /** A template's text as it was written. */
  source(path: string, declared = this.encodings.declared): string {
    const extension = extensionOf(path);
    if (this.isDefinitions(path)) throw refused(path, 'it is a definitions file');
    if (!this.extensions.has(extension)) {
      if (!this.exists(path)) throw this.#missing(path);
      throw refused(
        path,
        "it does not have a template's extension",
        extension && `If it is one, add "${extension}" to the option extensions.`,
      );
    }
    const content = this.content(path);
    if (content === undefined) throw this.#missing(path);
    const text = decodeTemplate(content, path, declared, this.encodings.fallback);
    if (extension === '.xml' && CONFIGURATION.test(text)) throw refused(path, 'it is a configuration file');
    this.#checked.add(path);
    return text;
  }

  #missing(path: string): TileworkError {
    // The tree is listed once, since a visitor can ask for any number of missing files.
    this.#templates ??= [...this.loader.list()].filter((file) => this.extensions.has(extensionOf(file)));
    const deeper = this.#templates.find((file) => file.endsWith(path) && file !== path);
    const root =
      deeper && `There is ${deeper}. Paths start at the root: should that be ${deeper.slice(1, -path.length)}?`;
    return new TileworkError('TEMPLATE_NOT_FOUND', `No template ${path}`, {
      hint: root ?? didYouMean(path, this.#templates),
      missing: { name: path },
    });
  }
}

function refused(path: string, why: string, hint?: string): TileworkError {
  return new TileworkError('PATH_REFUSED', `${path} cannot be rendered: ${why}`, {
    hint: hint || undefined,
    missing: { name: path },
  });
}
