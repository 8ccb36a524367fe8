import { errorView } from '../../adapters/http/error-view.js';
import { environmentOf } from '../../engine/container/container.js';
import type { ContainerOptions } from '../../engine/container/options.js';
import type { Container } from '../../engine/container/types.js';
import { isBundleFormat } from '../../engine/features/messages/read.js';
import type { ResourceLoader } from '../../engine/files/loader.js';
import { extensionOf, resolvePath } from '../../engine/files/paths.js';
import type { TemplateFiles } from '../../engine/files/template-files.js';
import { locate, TileworkError } from '../../engine/model/errors.js';
import type { RenderOptions } from '../../engine/render/options.js';
import { abandon } from '../../engine/render/task.js';
import { createContainer } from '../../index.js';
import { sourceReaderFor } from '../excerpt.js';
import { renderPage } from '../pages.js';
import { withoutStrayMarks, withTileMarks } from './outlines.js';
import { sampleDataFor } from './samples.js';
import { hasStaticType, staticTypeOf } from './static-files.js';
import { shellView } from './views.js';

export interface Reply {
  readonly status: number;
  readonly type: string;
  readonly body: string | Uint8Array;
}

const HTML_TYPE = 'text/html; charset=utf-8';

/** The parameters of the preview itself. Any other is the page's. */
const SWITCHES = ['_page', '_locale', '_role', '_outline'];

/** Answers the preview's requests. After a change it starts afresh, so that a broken save shows its error. */
export class Preview {
  #tiles: Container | undefined;
  /** The files of the last container that loaded. */
  #sources: TemplateFiles | undefined;

  constructor(
    private readonly options: ContainerOptions,
    private readonly files: ResourceLoader,
    private readonly data: string | undefined,
  ) {}

  async reset(): Promise<void> {
    const tiles = this.#tiles;
    this.#tiles = undefined;
    await tiles?.close();
  }

  /** Whether a change to this file or folder could show in a page, as a change to a log file cannot. */
  dependsOn(path: string): boolean {
    const extension = extensionOf(path);
    if (!this.#sources || extension === '' || hasStaticType(path) || isBundleFormat(path)) return true;
    return this.#sources.extensions.has(extension) || this.#sources.isDefinitions(path);
  }

  async answer(url: URL, request: Pick<RenderOptions, 'request' | 'signal'>): Promise<Reply> {
    try {
      // The cache is a new one, since the application's own store may be the one that its visitors use.
      this.#tiles ??= createContainer({ ...this.options, cache: {} });
      const tiles = this.#tiles;
      await tiles.ready();
      this.#sources = environmentOf(tiles).files as TemplateFiles;
      const query = url.searchParams;
      const page = query.get('_page');
      if (page !== null) return await this.#page(tiles, page, query, request);
      if (url.pathname === '/') return { status: 200, type: HTML_TYPE, body: shellView(tiles, query) };

      const path = this.#pathOf(url);
      const file = await this.#staticFile(tiles, path);
      if (file) return file;
      const name = [path.slice(1), path].find((each) => tiles.has(each, { locale: query.get('_locale') ?? undefined }));
      if (name !== undefined) return await this.#page(tiles, name, query, request);
      throw new TileworkError('DEFINITION_NOT_FOUND', `No page and no static file answers ${path}`);
    } catch (error) {
      if (error instanceof TileworkError && error.code === 'MODULE_FAILED') abandon(this.reset());
      // An error with a position is in a page that does exist.
      const isAbsent = error instanceof TileworkError && !error.file && /NOT_FOUND|REFUSED/.test(error.code);
      return { status: isAbsent ? 404 : 500, type: HTML_TYPE, body: this.#errorView(error) };
    }
  }

  /** The error may be in the sample data, of which the container knows nothing. */
  #errorView(thrown: unknown): string {
    const error = locate(thrown, undefined);
    const text = error.source?.text ?? (error.file && sourceReaderFor(this.options)(error.file));
    return errorView(error, text);
  }

  async #staticFile(tiles: Container, path: string): Promise<Reply | undefined> {
    const type = staticTypeOf(this.options, path);
    if (type === undefined) return undefined;
    // A file that is also a template, such as an SVG, is rendered, so that its source is never shown.
    const body = tiles.hasTemplate(path) ? await tiles.renderTemplate(path) : this.files.read(path);
    return body === undefined ? undefined : { status: 200, type, body };
  }

  #pathOf({ pathname }: URL): string {
    const prefix = `${this.options.contextPath?.replace(/\/$/, '') ?? ''}/`;
    const encoded = pathname.startsWith(prefix) ? pathname.slice(prefix.length - 1) : pathname;
    try {
      return resolvePath(decodeURIComponent(encoded));
    } catch (cause) {
      throw new TileworkError('PATH_REFUSED', `${pathname} is not a valid path`, { cause });
    }
  }

  async #page(tiles: Container, name: string, query: URLSearchParams, request: RenderOptions): Promise<Reply> {
    const paramNames = [...query.keys()].filter((key) => !SWITCHES.includes(key));
    const options: RenderOptions = {
      ...request,
      locale: query.get('_locale') || undefined,
      roles: query.getAll('_role').filter(Boolean),
      params: Object.fromEntries(paramNames.map((key) => [key, query.getAll(key)])),
    };
    if (tiles.list(options).some((each) => each.pattern && each.name === name)) {
      const hint = 'Type a name that it matches in the field Name.';
      throw new TileworkError('DEFINITION_NOT_FOUND', `${name} is a pattern`, { hint });
    }
    const model = await sampleDataFor(name, this.data);
    const type = tiles.contentType(name, options);
    const isOutlined = query.has('_outline') && type.startsWith('text/html');
    await tiles.invalidate();
    const page = await renderPage(isOutlined ? withTileMarks(tiles, this.options) : tiles, name, model, options);
    return { status: 200, type, body: isOutlined ? withoutStrayMarks(page) : page };
  }
}
