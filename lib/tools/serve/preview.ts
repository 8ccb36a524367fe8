import { environmentOf } from '../../engine/container/container.js';
import type { ContainerOptions } from '../../engine/container/options.js';
import type { Container } from '../../engine/container/types.js';
import { isBundleFormat } from '../../engine/features/messages/read.js';
import type { ResourceLoader } from '../../engine/files/loader.js';
import { extensionOf, resolvePath } from '../../engine/files/paths.js';
import type { TemplateFiles } from '../../engine/files/template-files.js';
import { TileworkError } from '../../engine/model/errors.js';
import type { RenderOptions } from '../../engine/render/options.js';
import { abandon } from '../../engine/render/steps.js';
import { createContainer } from '../../index.js';
import { sourcesOf } from '../excerpt.js';
import { renderPage } from '../pages.js';
import { hasStaticType, staticTypeOf } from './assets.js';
import { marking, withoutStrayMarks } from './marks.js';
import { sampleFor } from './samples.js';
import { errorView, shellView } from './views.js';

export interface Reply {
  readonly status: number;
  readonly type: string;
  readonly body: string | Uint8Array;
}

const HTML_TYPE = 'text/html; charset=utf-8';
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

  /** Whether a change to this file or folder could show in a page. One to a log cannot. */
  dependsOn(path: string): boolean {
    const extension = extensionOf(path);
    if (!this.#sources || extension === '' || hasStaticType(path) || isBundleFormat(path)) return true;
    return this.#sources.extensions.has(extension) || this.#sources.isDefinitions(path);
  }

  async answer(url: URL, request: Pick<RenderOptions, 'request' | 'signal'>): Promise<Reply> {
    try {
      // The application's own store may be the one that its visitors use.
      const tiles = (this.#tiles ??= createContainer({ ...this.options, cache: {} }));
      await tiles.ready();
      this.#sources = environmentOf(tiles).files as TemplateFiles;
      const query = url.searchParams;
      if (query.has('_page')) return await this.#page(tiles, query.get('_page')!, query, request);
      if (url.pathname === '/') return { status: 200, type: HTML_TYPE, body: shellView(tiles, query) };

      const path = this.#pathOf(url);
      const type = staticTypeOf(this.options, path);
      // A file that is both, such as an SVG, is rendered rather than shown as source.
      const body = type && (tiles.hasTemplate(path) ? await tiles.renderTemplate(path) : this.files.read(path));
      if (type && body !== undefined) return { status: 200, type, body };
      const name = [path.slice(1), path].find((each) => tiles.has(each, { locale: query.get('_locale') ?? undefined }));
      if (name !== undefined) return await this.#page(tiles, name, query, request);
      throw new TileworkError('DEFINITION_NOT_FOUND', `No definition and no static file answers ${path}`);
    } catch (error) {
      if (error instanceof TileworkError && error.code === 'MODULE_FAILED') abandon(this.reset());
      const isAbsent = error instanceof TileworkError && !error.file && /NOT_FOUND|REFUSED/.test(error.code);
      return { status: isAbsent ? 404 : 500, type: HTML_TYPE, body: errorView(error, sourcesOf(this.options)) };
    }
  }

  #pathOf({ pathname }: URL): string {
    const prefix = `${this.options.contextPath?.replace(/\/$/, '') ?? ''}/`;
    try {
      return resolvePath(
        decodeURIComponent(pathname.startsWith(prefix) ? pathname.slice(prefix.length - 1) : pathname),
      );
    } catch (cause) {
      throw new TileworkError('PATH_REFUSED', `${pathname} is not a valid path`, { cause });
    }
  }

  async #page(tiles: Container, name: string, query: URLSearchParams, request: RenderOptions): Promise<Reply> {
    const names = [...query.keys()].filter((key) => !SWITCHES.includes(key));
    const options: RenderOptions = {
      ...request,
      locale: query.get('_locale') || undefined,
      roles: query.getAll('_role').filter(Boolean),
      params: Object.fromEntries(names.map((key) => [key, query.getAll(key)])),
    };
    if (tiles.list(options).some((each) => each.pattern && each.name === name)) {
      const hint = 'Type a name that it matches in the field Name.';
      throw new TileworkError('DEFINITION_NOT_FOUND', `${name} is a pattern`, { hint });
    }
    const model = await sampleFor(name, this.data);
    const type = tiles.contentType(name, options);
    const outlined = query.has('_outline') && type.startsWith('text/html');
    await tiles.invalidate();
    const page = await renderPage(outlined ? marking(tiles, this.options) : tiles, name, model, options);
    return { status: 200, type, body: outlined ? withoutStrayMarks(page) : page };
  }
}
