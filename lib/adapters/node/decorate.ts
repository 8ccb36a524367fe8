// To *decorate* a response is to put the HTML of another handler inside a layout.

import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import { httpCharsetOf } from '../../engine/files/encodings/charsets.js';
import { withUtf8Declared } from '../../engine/files/encodings/declarations.js';
import { decodeHtml } from '../../engine/files/encodings/decode.js';
import { invalidOption } from '../../engine/model/errors.js';
import type { AttributeInput, Container } from '../../index.js';
import { checkOptions } from '../http/errors.js';
import { BODY_HEADERS, HTML_TYPE, VALIDATORS } from '../http/headers.js';
import type { PageRenderer } from '../http/page-renderer.js';
import type { PageRequest } from '../http/page.js';
import { TARGET_HEADERS, wantsFragment } from '../http/targets.js';
import { hideConditions, isConditional, type ContentKind } from './conditions.js';
import { partsOf } from './document.js';
import { isRenderedPage, isRenderedText, notePageRendered } from './rendered.js';
import { addVary, removeHeaders } from './send.js';

export interface DecorateOptions<Request> {
  /**
   * The layout. A function is asked when the response begins, and when a handler reads a conditional header. It returns
   * undefined to leave the response alone.
   */
  readonly definition: string | ((request: Request) => string | undefined);
  /** The attributes that get the document's parts. By default each has its part's name. */
  readonly body?: string | undefined;
  readonly title?: string | undefined;
  readonly head?: string | undefined;
}

/** The name of the definition that is made for each response. */
const DEFINITION_NAME = 'decorated response';

const PART_NAMES = ['title', 'head', 'body'] as const;

/** Headers that describe the bytes before decoration. */
const STALE_HEADERS = [...BODY_HEADERS, ...VALIDATORS, 'transfer-encoding'];

export function removeStaleHeaders(response: ServerResponse): void {
  removeHeaders(response, STALE_HEADERS);
}

export class Decorator<Request> {
  constructor(private readonly options: DecorateOptions<Request>) {
    checkOptions(options, { definition: 'string or function', body: 'string', title: 'string', head: 'string' });
    if (!options.definition) throw invalidOption('decorate needs the option definition');
  }

  /**
   * Hides a request's conditions from the handlers of HTML, until the returned function is called. That returns
   * whether there were any. If so, the caller must test them itself.
   */
  hideConditions(native: Request, { method, headers }: IncomingMessage, response: ServerResponse): () => boolean {
    if ((method !== 'GET' && method !== 'HEAD') || isForFragment(headers)) return () => false;
    const hasConditions = isConditional(headers);
    let areShown = false;
    let isAsking = false;
    hideConditions(headers, () => {
      const contentKind = areShown || isAsking ? 'other' : contentKindOf(response);
      if (contentKind === 'other') return contentKind;
      // The application's function may read these headers too, and must not be called again for that.
      isAsking = true;
      try {
        return this.#layoutFor(native) ? contentKind : 'other';
      } catch {
        // It may need what a handler has yet to set. If it throws again when the response begins, that is reported.
        return contentKind;
      } finally {
        isAsking = false;
      }
    });
    return () => {
      areShown = true;
      return hasConditions;
    };
  }

  /** The definition to wrap a response in, judged by its status and headers. An answer to HEAD has no body. */
  layoutOf(native: Request, request: IncomingMessage, response: ServerResponse, hasBody: boolean): string | undefined {
    // A 304 has lost its type, but must vary as the response that it stands for.
    if (response.statusCode === 304 && isForFragment(request.headers)) addVary(response, TARGET_HEADERS);
    if (response.statusCode < 200 || response.statusCode > 203 || contentKindOf(response) !== 'html') return undefined;
    const layout = this.#layoutFor(native);
    if (!layout) return undefined;
    addVary(response, TARGET_HEADERS);
    if (isForFragment(request.headers)) return undefined;
    if (hasBody) return layout;
    // There is no body to measure, and these would contradict the answer to a GET.
    removeStaleHeaders(response);
    return undefined;
  }

  #layoutFor(native: Request): string | undefined {
    const { definition } = this.options;
    return typeof definition === 'function' ? definition(native) : definition;
  }

  /** An empty title or head is left out, so that the layout's default applies. */
  #attributesOf(html: string, tiles: Container): Record<string, AttributeInput> {
    const parts = partsOf(withUtf8Declared(html));
    const present = PART_NAMES.filter((part) => parts[part] || part === 'body');
    // A plain string would count as an author's, and a script that was injected into it would get the nonce.
    const markupOf = tiles.rendererText ?? String;
    return Object.fromEntries(
      present.map((part) => [this.options[part] ?? part, { value: markupOf(parts[part] ?? ''), type: 'string' }]),
    );
  }

  /** Returns the new body, and sets the headers to match, except for its length and its ETag. */
  async wrap(
    renderer: PageRenderer<Request>,
    pageRequest: PageRequest<Request>,
    response: ServerResponse,
    layout: string,
    body: Buffer | string,
    model: object | undefined,
  ): Promise<Buffer> {
    const html = typeof body === 'string' ? body.replace(/^\uFEFF/, '') : textOf(body, response);
    removeStaleHeaders(response);
    if (isRenderedText(response, html)) return Buffer.from(body);
    const attributes = this.#attributesOf(html, renderer.tiles);
    // The local ones replace the layout's defaults, and the cascaded ones reach the tiles inside it.
    const definitions = { [DEFINITION_NAME]: { extends: layout, attributes, cascaded: attributes } };
    return renderer.whenReady(async () => {
      const { options, vary } = renderer.plan(pageRequest, { targets: false });
      const page = await renderer.tiles.render(DEFINITION_NAME, model, { ...options, definitions });
      notePageRendered(response);
      response.setHeader('Content-Type', HTML_TYPE);
      addVary(response, vary);
      return Buffer.from(page);
    });
  }
}

function isForFragment(headers: IncomingHttpHeaders): boolean {
  return wantsFragment((name) => headers[name] as string | undefined);
}

/** By the headers alone, since a handler may set the status last. */
function contentKindOf(response: ServerResponse): ContentKind {
  if (isRenderedPage(response)) return 'other';
  if (!response.hasHeader('content-type')) return 'unknown';
  return isPlainHtml(response) ? 'html' : 'other';
}

function isPlainHtml(response: ServerResponse): boolean {
  const header = (name: string): string => String(response.getHeader(name) ?? '');
  return (
    /^\s*text\/html\s*(;|$)/i.test(header('content-type')) &&
    /^(identity)?$/i.test(header('content-encoding')) &&
    !/^\s*attachment/i.test(header('content-disposition')) &&
    charsetIn(response) !== undefined
  );
}

/** The charset in a response's header: UTF-8 if there is none, and undefined if it is not known. */
function charsetIn(response: ServerResponse): string | undefined {
  const label = /;\s*charset\s*=\s*["']?([^\s;"']+)/i.exec(String(response.getHeader('content-type')))?.[1] ?? 'utf-8';
  return httpCharsetOf(label);
}

/** Static file servers call every file UTF-8. So if the bytes are not UTF-8, their `<meta charset>` decides. */
function textOf(bytes: Buffer, response: ServerResponse): string {
  const charset = charsetIn(response);
  return decodeHtml(bytes, charset === 'utf-8' ? undefined : charset);
}
