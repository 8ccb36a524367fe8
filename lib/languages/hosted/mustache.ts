import { locator } from '../../engine/plugin.js';
import type { Location } from './frame.js';
import type { Language, Variables } from './language.js';
import { callWithKeywords, invalid, OPERATIONS, type Operation } from './operations.js';
import { htmlOf, refusePending, unescaped } from './values.js';
import { ordinary } from './variables.js';

/** A type, a name, where it starts and ends, and a section's tokens or a partial's indentation. We add the place. */
type Token = [string, string, number, number, unknown?] & { place?: Location };

interface Context {
  readonly view: unknown;
  readonly parent?: Context;
  lookup(name: string): unknown;
  push(view: unknown): Context;
}

interface Writer {
  templateCache: unknown;
  parse(source: string, tags: unknown): Token[];
  renderTokens(tokens: Token[], context: Context, partials: unknown, source: string, config: object): string;
  renderPartial(token: Token, context: Context, partials: unknown, config: object): string;
  renderSection(token: Token, ...rest: unknown[]): unknown;
  renderInverted(token: Token, ...rest: unknown[]): unknown;
  escapedValue(token: Token, ...rest: unknown[]): unknown;
  unescapedValue(token: Token, ...rest: unknown[]): unknown;
}

interface Mustache {
  Context: new (view: unknown, parent?: Context) => Context;
  Writer: new () => Writer;
  escape(value: unknown): string;
}

const CALL = new RegExp(`^(${OPERATIONS.join('|')})(?:\\s+([^]*))?$`);
const ARGUMENT = /\s*(?:([\w-]+)=)?(?:"([^"]*)"|'([^']*)'|([^\s"'=]+))\s*/gy;

/** `user.name` is absent if `user` is a promise. Unlike Mustache's look-up, this calls no function that it finds. */
function refuseOwners(context: Context, name: string): void {
  const owners = name.split('.').slice(0, -1);
  if (owners.length === 0) return;
  for (let scope: Context | undefined = context; scope; scope = scope.parent)
    owners.reduce((owner, key) => refusePending((owner as Variables | null)?.[key]), scope.view);
}

function addPlaces(tokens: Token[], locate: (offset: number) => Location): Token[] {
  for (const token of tokens) {
    token.place = locate(token[2]);
    if (Array.isArray(token[4])) addPlaces(token[4], locate);
  }
  return tokens;
}

export const mustache: Language<Mustache> = {
  title: 'Mustache',
  package: 'mustache',
  extensions: ['.mustache'],
  reserved: [],
  accepts: (given) => typeof given.Writer === 'function',
  start(given, options, host) {
    const escapeData = (options.escape ?? given.escape) as Mustache['escape'];
    const escape = (value: unknown): string => htmlOf(host, value) ?? escapeData(value);
    const config = { tags: options.tags, escape };
    const sources = new Map<string, string>();

    /** Mustache has no arguments, but a name may hold spaces. The first argument is a name even without quotes. */
    function call(operation: Operation, text: string, context: Context): unknown {
      const found = [...text.matchAll(ARGUMENT)];
      if (found.map(([all]) => all).join('') !== text || found.slice(1).some(([, name]) => !name))
        throw invalid(operation, `cannot read "${text}"`, `Write ${operation} "name" option=value.`);
      const values: Variables = Object.create(null);
      for (const [, name = '', double, single, word] of found) {
        const isLiteral = word === undefined || (name === '' && word !== '.') || /^(true|false|\d+)$/.test(word);
        values[name] = isLiteral ? (double ?? single ?? word) : context.lookup(word);
      }
      const { '': subject, ...keywords } = values;
      return callWithKeywords(host, operation, subject, keywords);
    }

    class Scope extends given.Context {
      override push(view: unknown): Context {
        return new Scope(refusePending(view), this);
      }

      override lookup(name: string): unknown {
        const [, operation, text] = CALL.exec(name) ?? [];
        if (operation === undefined) return this.#variable(name);
        if (text !== undefined) return call(operation as Operation, text, this);
        // With no arguments it is a lambda, and its section holds them.
        const lambda = (section: string): string => escape(call(operation as Operation, section, this) ?? '');
        return Object.assign(lambda, { toString: () => lambda('') });
      }

      #variable(name: string): unknown {
        const value = refusePending(super.lookup(name));
        if (value === undefined) refuseOwners(this, name);
        if (typeof value !== 'function') return value;
        // Mustache prints what a section's lambda gives as it is.
        return (...args: unknown[]) => unescaped(host, value.apply(this.view, args));
      }
    }

    /** Keeps the host's place up to date, and takes partials from files. */
    class PlacingWriter extends given.Writer {
      /** The tokens of each file, by its text, which differs with a partial's indentation. */
      readonly #parsed = new Map<string, Map<string, Token[]>>();
      /** Set while the next text to be parsed is a file's, and not one that a lambda has made. */
      #reading: string | undefined;

      tokensOf(path: string, source: string): Token[] {
        const known = this.#parsed.get(path) ?? new Map<string, Token[]>();
        const tokens = known.get(source) ?? addPlaces(super.parse(source, config.tags), locator(path, source));
        this.#parsed.set(path, known.set(source, tokens));
        return tokens;
      }

      override parse(source: string, tags: unknown): Token[] {
        const path = this.#reading;
        this.#reading = undefined;
        return path === undefined ? super.parse(source, tags) : this.tokensOf(path, source);
      }

      override renderPartial(token: Token, context: Context): string {
        reach(token);
        const path = host.find(token[1]);
        host.template(path);
        const read = (): string | undefined => sources.get((this.#reading = path));
        return host.within(path, () => super.renderPartial(token, context, read, config));
      }

      override renderSection(token: Token, ...rest: unknown[]): unknown {
        return super.renderSection(reach(token), ...rest);
      }

      override renderInverted(token: Token, ...rest: unknown[]): unknown {
        return super.renderInverted(reach(token), ...rest);
      }

      override escapedValue(token: Token, ...rest: unknown[]): unknown {
        return super.escapedValue(reach(token), ...rest);
      }

      override unescapedValue(token: Token, ...rest: unknown[]): unknown {
        return unescaped(host, super.unescapedValue(reach(token), ...rest));
      }
    }

    function reach(token: Token): Token {
      if (token.place) host.fileRun.at = token.place;
      return token;
    }

    const writer = new PlacingWriter();
    // Mustache's own cache would give two files of the same text the same places, and keep every text of a lambda.
    writer.templateCache = undefined;

    return {
      compile(source, path) {
        sources.set(path, source);
        const tokens = writer.tokensOf(path, source);
        return (variables) => writer.renderTokens(tokens, new Scope(ordinary(variables)), undefined, source, config);
      },
      faultOf({ message }) {
        const [, reason, offset] = /^(Un(?:closed|opened) .*) at (\d+)$/.exec(message) ?? [];
        const source = sources.get(host.file);
        if (reason === undefined || source === undefined) return {};
        return { ...locator(host.file, source)(Number(offset)), reason };
      },
    };
  },
};
