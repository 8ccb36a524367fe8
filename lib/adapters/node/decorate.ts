import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import { httpCharsetOf } from '../../engine/files/charsets.js';
import { withUtf8Declared } from '../../engine/files/declarations.js';
import { decodeHtml } from '../../engine/files/encoding.js';
import { checkOptions, invalidOption, TileworkError } from '../http/errors.js';
import { HTML_TYPE, OF_BYTES, VALIDATORS } from '../http/headers.js';
import type { Pages, Visit } from '../http/pages.js';
import { TARGET_HEADERS, wantsPart } from '../http/targets.js';
import { hideConditions, isConditional, type Outlook } from './conditions.js';
import { partsOf } from './document.js';
import { addVary, removeHeaders, RENDERED } from './send.js';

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

const MAX_BYTES = 16 * 1024 * 1024;
const NAME = 'decorated response';

/** Headers that describe the bytes before decoration. */
const STALE = [...OF_BYTES, ...VALIDATORS, 'transfer-encoding'];

export function removeStaleHeaders(response: ServerResponse): void {
  removeHeaders(response, STALE);
}

/** A response's bytes, gathered up to a limit. */
export class Collected {
  readonly #chunks: Uint8Array[] = [];
  #size = 0;

  add(chunk: string | Uint8Array, encoding?: BufferEncoding): void {
    // The writer may use its buffer again.
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk, encoding) : Buffer.from(chunk);
    if ((this.#size += bytes.length) <= MAX_BYTES) return void this.#chunks.push(bytes);
    throw new TileworkError('LIMIT_EXCEEDED', `A response to decorate is larger than ${MAX_BYTES} bytes`, {
      hint: 'Return undefined for it from the option definition.',
    });
  }

  get bytes(): Buffer {
    return Buffer.concat(this.#chunks);
  }
}

export class Decorator<Request> {
  constructor(private readonly options: DecorateOptions<Request>) {
    checkOptions(options, { definition: 'string or function', body: 'string', title: 'string', head: 'string' });
    if (!options.definition) throw invalidOption('decorate needs the option definition');
  }

  /**
   * Hides a request's conditions from the handlers of HTML, until the returned function is called. That tells whether
   * there were any, which the caller must then answer itself.
   */
  hideConditions(native: Request, { method, headers }: IncomingMessage, response: ServerResponse): () => boolean {
    if ((method !== 'GET' && method !== 'HEAD') || isForPart(headers)) return () => false;
    const hasConditions = isConditional(headers);
    let isOver = false;
    let isAsking = false;
    hideConditions(headers, () => {
      const outlook = isOver || isAsking ? 'other' : outlookOf(response);
      if (outlook === 'other') return outlook;
      // The application's function may read these headers too.
      isAsking = true;
      try {
        return this.#layoutFor(native) ? outlook : 'other';
      } catch {
        // It may need what a handler has yet to set. If it throws again when the response begins, that is reported.
        return outlook;
      } finally {
        isAsking = false;
      }
    });
    return () => {
      isOver = true;
      return hasConditions;
    };
  }

  /** The definition to wrap a response in, judged by its status and headers. An answer to HEAD has no body. */
  layoutOf(native: Request, request: IncomingMessage, response: ServerResponse, hasBody: boolean): string | undefined {
    // A 304 has lost its type, but must vary as the response that it stands for.
    if (response.statusCode === 304 && isForPart(request.headers)) addVary(response, TARGET_HEADERS);
    if (response.statusCode < 200 || response.statusCode > 203 || outlookOf(response) !== 'html') return undefined;
    const layout = this.#layoutFor(native);
    if (!layout) return undefined;
    addVary(response, TARGET_HEADERS);
    if (isForPart(request.headers)) return undefined;
    if (hasBody) return layout;
    // There is no body to measure, and these would contradict the answer to a GET.
    removeStaleHeaders(response);
    return undefined;
  }

  #layoutFor(native: Request): string | undefined {
    const { definition } = this.options;
    return typeof definition === 'function' ? definition(native) : definition;
  }

  /** Gives the new body, and sets the headers to match but for its length and its ETag. */
  async wrap(
    pages: Pages<Request>,
    visit: Visit<Request>,
    response: ServerResponse,
    layout: string,
    body: Buffer | string,
    model: object | undefined,
  ): Promise<Buffer> {
    const html = typeof body === 'string' ? body.replace(/^\uFEFF/, '') : textOf(body, response);
    removeStaleHeaders(response);
    if (RENDERED.get(response) === html) return Buffer.from(body);
    const parts = Object.entries(partsOf(withUtf8Declared(html))).filter(([part, value]) => value || part === 'body');
    const attributes = Object.fromEntries(
      parts.map(([part, value]) => [this.options[part as 'body'] ?? part, { value, type: 'string' }]),
    );
    // The local ones replace the layout's defaults, and the cascaded ones reach the tiles inside it.
    const definitions = { [NAME]: { extends: layout, attributes, cascaded: attributes } };
    return pages.whenReady(async () => {
      const { options, vary } = pages.plan(visit, { targets: false });
      const page = await pages.tiles.render(NAME, model, { ...options, definitions });
      RENDERED.set(response, true);
      response.setHeader('Content-Type', HTML_TYPE);
      addVary(response, vary);
      return Buffer.from(page);
    });
  }
}

function isForPart(headers: IncomingHttpHeaders): boolean {
  return wantsPart((name) => headers[name] as string | undefined);
}

/** By the headers alone, since a handler may set the status last. */
function outlookOf(response: ServerResponse): Outlook {
  if (RENDERED.get(response) === true) return 'other';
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

/** Static file servers call every file UTF-8. So bytes that are not are read by their `<meta charset>`. */
function textOf(bytes: Buffer, response: ServerResponse): string {
  const charset = charsetIn(response);
  return decodeHtml(bytes, charset === 'utf-8' ? undefined : charset);
}
