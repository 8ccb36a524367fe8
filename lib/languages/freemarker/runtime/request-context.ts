import { asPart, encodeQuery, failExpression, isText, Mixed, TileworkError, toText } from '../../../engine/plugin.js';
import { findMessage, missingMessage } from '../../../java/messages/lookup.js';
import type { PageContext } from '../../../java/servlet/servlet.js';
import { escapeAsAsked } from '../../../java/spring/escape.js';
import { springMessage } from '../../../java/spring/message.js';
import { urlText } from '../../../java/tags/escaped.js';
import { chooseLocale } from '../../../java/tags/settings.js';
import type { Formats } from './formats.js';
import { asArray, asString, entriesOf, failType, isHash, isSequence, TakesMarkup } from './values.js';

type Request = PageContext['request'];

/** The bundle of Spring's default theme. */
const THEME = 'theme';

/** The part of Spring's `RequestContext` that templates use, as `springMacroRequestContext`. */
export class RequestContext extends TakesMarkup {
  readonly #formats: Formats;
  readonly #request: Request;

  constructor(formats: Formats, request: Request) {
    super();
    this.#formats = formats;
    this.#request = request;
  }

  get contextPath(): string {
    return this.#request.contextPath;
  }

  get locale(): Request['locale'] {
    return this.#request.locale;
  }

  get requestUri(): string | undefined {
    return this.#request.requestURI;
  }

  get queryString(): Request['queryString'] {
    return this.#request.queryString;
  }

  /** After the code come any of a list of arguments, a default text, and whether to escape. */
  getMessage(code: unknown, ...rest: unknown[]): unknown {
    return this.#message(undefined, code, rest);
  }

  getThemeMessage(code: unknown, ...rest: unknown[]): unknown {
    return this.#message(THEME, code, rest);
  }

  /** `params` fill the `{name}` placeholders of the URL. */
  getContextUrl(url: unknown, params?: unknown): unknown {
    if (!isText(url)) failType('a string', url);
    const values = new Map(params == null ? [] : entriesOf(params).map(([name, value]) => [toText(name), value]));
    const rest = values.size === 0 ? asPart(url) : expand(urlText(this.#formats.render, url), values);
    return new Mixed([this.contextPath, rest].filter((part) => part !== ''));
  }

  getBindStatus(): never {
    throw formsUnsupported('getBindStatus()');
  }

  #message(basename: string | undefined, code: unknown, rest: unknown[]): unknown {
    const { render, zone } = this.#formats;
    const args = asArray(rest.find(isSequence) ?? []);
    const text = rest.find(isText);
    if (rest.some((arg) => arg != null && !isSequence(arg) && !isText(arg) && typeof arg !== 'boolean'))
      failExpression("A message's arguments must be a sequence", 'Write them in brackets, as in [name, count].');
    const lookup = { basename, args, zone, locale: chooseLocale(render, undefined, undefined) };
    const fallback = (): unknown =>
      text === undefined
        ? missingMessage(render, asString(code), lookup)
        : springMessage(render, { text, given: args }, [], zone);
    const message = isHash(code)
      ? springMessage(render, { resolvable: code }, [], zone)
      : (findMessage(render, asString(code), lookup) ?? fallback());
    return escapeAsAsked(render, message, rest.includes(true), false);
  }
}

/** In a path a value keeps its slashes, but it cannot make the path begin with two, which would name another host. */
function expand(template: string, values: ReadonlyMap<string, unknown>): string {
  const url = template.replace(/\{([^{}]+)\}/g, (placeholder, name: string, offset: number) => {
    const value = values.get(name) ?? failExpression(`The URL "${template}" has no value for ${placeholder}`);
    const encoded = encodeQuery(toText(value));
    return template.lastIndexOf('?', offset) < 0 ? encoded.replaceAll('%2F', '/') : encoded;
  });
  return template.startsWith('//') ? url : url.replace(/^\/+/, '/');
}

export function requestContextOf(formats: Formats, { request }: PageContext): RequestContext {
  return new RequestContext(formats, request);
}

export function formsUnsupported(what: string): TileworkError {
  return new TileworkError('UNSUPPORTED', `Spring's ${what} is not supported: there is no binding of forms`, {
    hint: 'Write the element yourself, as in <input name="email" value="${user.email!}">.',
  });
}
