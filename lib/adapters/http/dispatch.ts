import { invalidOption, type TileworkError } from '../../engine/model/errors.js';
import type { Container, RenderOptions } from '../../index.js';
import { checkOptions, hasCode, isTileworkError } from './errors.js';
import type { PageOptions } from './options.js';
import { hasFilePagesUnder } from './page-files.js';
import type { PageRenderer } from './page-renderer.js';
import type { Page, PageRequest } from './page.js';

/** Which pages a URL may name. It needs `prefix`, `names` or both. */
export interface DispatchOptions {
  /** The URLs to answer are under this path, which is no part of the name. */
  readonly path?: string | undefined;
  /** Put before the rest of the URL to make the name, so that no other page can be reached. */
  readonly prefix?: string | undefined;
  /** The whole names that may be served. */
  readonly names?: readonly string[] | ((name: string) => boolean) | undefined;
}

/** One that is hidden, or that could change the meaning of a path that is built from it. */
const UNSAFE_SEGMENT = /^\.|[/\\?#\p{Cc}]|\{options\[/u;
/** A template's path with no placeholder and no query. */
const FIXED_PATH = /^\/[^{?]*$/;

/** Serves pages by URL. */
export class Dispatcher {
  readonly #basePath: string;

  constructor(private readonly options: DispatchOptions = {}) {
    checkOptions(options, { path: 'string', prefix: 'string', names: 'array or function' });
    if (!options.prefix && !options.names)
      throw invalidOption('dispatch needs the option prefix or names', 'Otherwise every page would be public.');
    this.#basePath = `/${options.path ?? ''}/`.replace(/\/+/g, '/');
  }

  /** The name that a URL's path stands for, if it may be served. */
  nameOf(method: string, path: string): string | undefined {
    if ((method !== 'GET' && method !== 'HEAD') || !`${path}/`.startsWith(this.#basePath)) return undefined;
    const segments = path.slice(this.#basePath.length).split('/').map(decodeSegment);
    if (segments.at(-1) === '') segments[segments.length - 1] = 'index';
    if (!segments.every(Boolean)) return undefined;
    const name = (this.options.prefix ?? '') + segments.join('/');
    return this.#isAllowed(name) ? name : undefined;
  }

  /**
   * The names to try, for a framework that leaves its `base` path in the URL. The option `path` may include the base,
   * or come after it. Without that option, a name may start at the base or after it.
   */
  namesUnder(base: string, method: string, path: string): string[] {
    const whole = this.nameOf(method, path);
    const includesBase = this.#basePath.startsWith(`${base}/`) || (whole !== undefined && this.#basePath !== '/');
    const relative = includesBase ? undefined : this.nameOf(method, path.slice(base.length));
    return [whole, relative].filter((name) => name !== undefined);
  }

  /** Undefined if there is no such page. One that fails may give the error page. */
  page<Request>(
    renderer: PageRenderer<Request>,
    pageRequest: PageRequest<Request>,
    name: string,
    model?: object,
    pageOptions?: PageOptions,
  ): Promise<Page | undefined> {
    const page = renderer.whenReady(async () => {
      const plan = renderer.plan(pageRequest, pageOptions);
      if (!this.#exists(renderer.tiles, name, plan.options)) return undefined;
      const isPatternMatch = (): boolean => !isDeclared(renderer.tiles, name, plan.options);
      try {
        // A pattern also matches names that have no file. A stream would find that out after its status was sent.
        const mustBuffer = plan.stream && isPatternMatch();
        return await renderer.page(name, model, mustBuffer ? { ...plan, stream: false } : plan);
      } catch (error) {
        if (this.#isUrlNotFound(error, name, renderer.tiles) && isPatternMatch()) return undefined;
        throw error;
      }
    });
    return renderer.orErrorPage(page, pageRequest, pageOptions);
  }

  #isAllowed(name: string): boolean {
    const { names } = this.options;
    if (!names) return true;
    return typeof names === 'function' ? names(name) === true : names.includes(name);
  }

  #exists(tiles: Container, name: string, options: RenderOptions): boolean {
    try {
      return tiles.has(name, options);
    } catch (error) {
      // The name is too long, or a pattern would capture a dot segment of it.
      if (hasCode(error, 'LIMIT_EXCEEDED', 'PATH_REFUSED')) return false;
      if (this.#isUrlNotFound(error, name, tiles)) return false;
      throw error;
    }
  }

  /** Whether the error means that what the URL named does not exist, which is a 404. Any other is the app's error. */
  #isUrlNotFound(error: unknown, name: string, tiles: Container): boolean {
    // A pattern with no template gives its settings to the files that it matches, and there is none of this name.
    if (lacksTemplate(error, name)) return hasFilePagesUnder(tiles, this.options.prefix ?? '');
    if (!hasCode(error, 'TEMPLATE_NOT_FOUND', 'DEFINITION_NOT_FOUND', 'PARENT_NOT_FOUND', 'PATH_REFUSED')) return false;
    if (!Object.hasOwn(error, 'missing')) return !lacksLayout(tiles, error);
    // A pattern may also capture the prefix, which the app wrote.
    const urlStart = this.options.prefix?.length ?? 0;
    const isFromUrl = (text: string): boolean => name.includes(text, urlStart - text.length + 1);
    return error.missing?.captured?.some(isFromUrl) ?? false;
  }
}

/** Whether a definition or a page's file has exactly this name, as opposed to a pattern that matches it. */
export function isDeclared(tiles: Container, name: string, options: RenderOptions | undefined): boolean {
  return tiles.list(options).some((definition) => definition.name === name && !definition.pattern);
}

function lacksTemplate(error: unknown, name: string): boolean {
  return isTileworkError(error) && error.detail?.kind === 'noTemplate' && error.detail.definition === name;
}

/**
 * For a bundle made by Tilework 0.1, whose errors do not say what is missing. A missing layout is inferred: the
 * page entered no template, and some definition has a fixed path that the bundle lacks.
 */
function lacksLayout(tiles: Container, { code, chain }: TileworkError): boolean {
  if (code !== 'TEMPLATE_NOT_FOUND' || chain.length > 1) return false;
  return tiles.list().some(({ template = '' }) => FIXED_PATH.test(template) && !tiles.hasTemplate(template));
}

/** Undefined for a segment that is malformed or unsafe. */
function decodeSegment(segment: string): string | undefined {
  try {
    const text = decodeURIComponent(segment);
    return UNSAFE_SEGMENT.test(text) ? undefined : text;
  } catch {
    return undefined;
  }
}
