import type { Container, RenderOptions } from '../../index.js';
import { checkOptions, hasCode, invalidOption, type TileworkError } from './errors.js';
import type { PageOptions } from './options.js';
import type { Page, Pages, Visit } from './pages.js';

/** Which definitions a URL may name. It needs `prefix`, `names` or both. */
export interface DispatchOptions {
  /** The URLs to answer are under this path, which is no part of the name. */
  readonly path?: string | undefined;
  /** Put before the rest of the URL to make the name, so that no other definition can be reached. */
  readonly prefix?: string | undefined;
  /** The whole names that may be served. */
  readonly names?: readonly string[] | ((name: string) => boolean) | undefined;
}

export class Dispatcher {
  readonly #base: string;

  constructor(private readonly options: DispatchOptions = {}) {
    checkOptions(options, { path: 'string', prefix: 'string', names: 'array or function' });
    if (!options.prefix && !options.names)
      throw invalidOption('dispatch needs the option prefix or names', 'Otherwise every definition would be public.');
    this.#base = `/${options.path ?? ''}/`.replace(/\/+/g, '/');
  }

  /** The name that a URL's path stands for, if it may be served. */
  nameOf(method: string, path: string): string | undefined {
    if ((method !== 'GET' && method !== 'HEAD') || !`${path}/`.startsWith(this.#base)) return undefined;
    const segments = path.slice(this.#base.length).split('/').map(decodeSegment);
    if (segments.at(-1) === '') segments[segments.length - 1] = 'index';
    if (!segments.every(Boolean)) return undefined;
    const { prefix = '', names } = this.options;
    const name = prefix + segments.join('/');
    return !names || (typeof names === 'function' ? names(name) === true : names.includes(name)) ? name : undefined;
  }

  /**
   * The names to try, for a framework that leaves its `base` path in the URL. The option `path` may include the base,
   * or come after it. Without that option, a name may start at either place.
   */
  namesUnder(base: string, method: string, path: string): string[] {
    const whole = this.nameOf(method, path);
    const includesBase = this.#base.startsWith(`${base}/`) || (whole !== undefined && this.#base !== '/');
    const relative = includesBase ? undefined : this.nameOf(method, path.slice(base.length));
    return [whole, relative].filter((name) => name !== undefined);
  }

  /** Undefined if there is no such page. */
  page<Request>(
    pages: Pages<Request>,
    visit: Visit<Request>,
    name: string,
    model?: object,
    call?: PageOptions,
  ): Promise<Page | undefined> {
    return pages.whenReady(async () => {
      const plan = pages.plan(visit, call);
      if (!this.#exists(pages.tiles, name, plan.options)) return undefined;
      const isMatch = (): boolean => !isDeclared(pages.tiles, name, plan.options);
      try {
        // A pattern matches names that have no file, which a stream would find out after its status was sent.
        return await pages.page(name, model, plan.stream && isMatch() ? { ...plan, stream: false } : plan);
      } catch (error) {
        if (this.#isNamedByUrl(error, name, pages.tiles) && isMatch()) return undefined;
        throw error;
      }
    });
  }

  #exists(tiles: Container, name: string, options: RenderOptions): boolean {
    try {
      return tiles.has(name, options);
    } catch (error) {
      // The name is too long, or a pattern would capture a dot segment of it.
      if (hasCode(error, 'LIMIT_EXCEEDED', 'PATH_REFUSED')) return false;
      if (this.#isNamedByUrl(error, name, tiles)) return false;
      throw error;
    }
  }

  /** Whether the error is that something which the URL named is missing. Anything else is the app's fault. */
  #isNamedByUrl(error: unknown, name: string, tiles: Container): boolean {
    if (!hasCode(error, 'TEMPLATE_NOT_FOUND', 'DEFINITION_NOT_FOUND', 'PARENT_NOT_FOUND', 'PATH_REFUSED')) return false;
    if (!Object.hasOwn(error, 'missing')) return !lacksLayout(tiles, error);
    // A pattern may also capture the prefix, which the app wrote.
    const urlStart = this.options.prefix?.length ?? 0;
    const isFromUrl = (text: string): boolean => name.includes(text, urlStart - text.length + 1);
    return error.missing?.captured?.some(isFromUrl) ?? false;
  }
}

export function isDeclared(tiles: Container, name: string, options: RenderOptions | undefined): boolean {
  return tiles.list(options).some((definition) => definition.name === name && !definition.pattern);
}

/**
 * For a bundle made by Tilework 0.1, whose errors do not say what is missing. It can only be seen that the page entered
 * no template, and that a definition names one which the bundle lacks.
 */
function lacksLayout(tiles: Container, { code, chain }: TileworkError): boolean {
  if (code !== 'TEMPLATE_NOT_FOUND' || chain.length > 1) return false;
  return tiles.list().some(({ template = '' }) => /^\/[^{?]*$/.test(template) && !tiles.hasTemplate(template));
}

/** Undefined for one that is malformed or hidden, or that could change the meaning of a path built from it. */
function decodeSegment(segment: string): string | undefined {
  try {
    const text = decodeURIComponent(segment);
    return /^\.|[/\\?#\p{Cc}]|\{options\[/u.test(text) ? undefined : text;
  } catch {
    return undefined;
  }
}
