// The adapter for Mustache.

import { locator } from '../../engine/plugin.js';
import type { NamedValues } from './engine.js';
import type { FilePosition } from './file-run.js';
import type { EngineAdapter } from './host.js';
import { callWithKeywords, invalidCall, isOperation, OPERATIONS, type Operation } from './operations.js';
import { htmlOf, refusePromiseOrQuery, unescaped } from './values.js';
import { asOrdinaryObject } from './variables.js';

/** A type, a name, where it starts and ends, and a section's tokens or a partial's indentation. We add the position. */
type Token = [string, string, number, number, unknown?] & { position?: FilePosition };

interface MustacheContext {
  readonly view: unknown;
  readonly parent?: MustacheContext;
  lookup(name: string): unknown;
  push(view: unknown): MustacheContext;
}

interface Writer {
  templateCache: unknown;
  parse(source: string, tags: unknown): Token[];
  renderTokens(tokens: Token[], context: MustacheContext, partials: unknown, source: string, config: object): string;
  renderPartial(token: Token, context: MustacheContext, partials: unknown, config: object): string;
  renderSection(token: Token, ...rest: unknown[]): unknown;
  renderInverted(token: Token, ...rest: unknown[]): unknown;
  escapedValue(token: Token, ...rest: unknown[]): unknown;
  unescapedValue(token: Token, ...rest: unknown[]): unknown;
}

interface Mustache {
  Context: new (view: unknown, parent?: MustacheContext) => MustacheContext;
  Writer: new () => Writer;
  escape(value: unknown): string;
}

/** The name of an operation, and its arguments. */
const CALL = new RegExp(`^(${OPERATIONS.join('|')})(?:\\s+([^]*))?$`);
/** Maybe `name=`, and then a value in double quotes, in single quotes or in none. */
const ARGUMENT = /\s*(?:([\w-]+)=)?(?:"([^"]*)"|'([^']*)'|([^\s"'=]+))\s*/gy;

/** `user.name` is absent if `user` is a promise. Unlike Mustache's look-up, this calls no function that it finds. */
function refusePromisedOwners(context: MustacheContext, name: string): void {
  const owners = name.split('.').slice(0, -1);
  if (owners.length === 0) return;
  for (let scope: MustacheContext | undefined = context; scope; scope = scope.parent) {
    let owner = scope.view;
    for (const key of owners) owner = refusePromiseOrQuery((owner as NamedValues | null)?.[key]);
  }
}

function addPositions(tokens: Token[], locate: (offset: number) => FilePosition): Token[] {
  for (const token of tokens) {
    token.position = locate(token[2]);
    if (Array.isArray(token[4])) addPositions(token[4], locate);
  }
  return tokens;
}

export const mustache: EngineAdapter<Mustache> = {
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
    function call(operation: Operation, text: string, context: MustacheContext): unknown {
      const found = [...text.matchAll(ARGUMENT)];
      if (found.map(([all]) => all).join('') !== text || found.slice(1).some(([, name]) => !name))
        throw invalidCall(operation, `cannot read "${text}"`, `Write ${operation} "name" option=value.`);
      const values: NamedValues = Object.create(null);
      for (const [, name = '', double, single, word] of found) {
        const isLiteral = word === undefined || (name === '' && word !== '.') || /^(true|false|\d+)$/.test(word);
        values[name] = isLiteral ? (double ?? single ?? word) : context.lookup(word);
      }
      const { '': subject, ...keywords } = values;
      return callWithKeywords(host, operation, subject, keywords);
    }

    class HostedContext extends given.Context {
      override push(view: unknown): MustacheContext {
        return new HostedContext(refusePromiseOrQuery(view), this);
      }

      override lookup(name: string): unknown {
        const [, operation, text] = CALL.exec(name) ?? [];
        if (operation === undefined || !isOperation(operation)) return this.#variable(name);
        if (text !== undefined) return call(operation, text, this);
        // With no arguments it is a lambda, and its section holds them.
        const lambda = (section: string): string => escape(call(operation, section, this) ?? '');
        return Object.assign(lambda, { toString: () => lambda('') });
      }

      #variable(name: string): unknown {
        const value = refusePromiseOrQuery(super.lookup(name));
        if (value === undefined) refusePromisedOwners(this, name);
        if (typeof value !== 'function') return value;
        // Mustache prints what a section's lambda gives as it is.
        return (...args: unknown[]) => unescaped(host, value.apply(this.view, args));
      }
    }

    /** Keeps the host's position up to date, and takes partials from files. */
    class TrackingWriter extends given.Writer {
      /** The tokens of each file, by its text, which differs with a partial's indentation. */
      readonly #parsed = new Map<string, Map<string, Token[]>>();
      /** Set while the next text to be parsed is a file's, and not one that a lambda has made. */
      #reading: string | undefined;

      tokensOf(path: string, source: string): Token[] {
        const known = this.#parsed.get(path) ?? new Map<string, Token[]>();
        const tokens = known.get(source) ?? addPositions(super.parse(source, config.tags), locator(path, source));
        this.#parsed.set(path, known.set(source, tokens));
        return tokens;
      }

      override parse(source: string, tags: unknown): Token[] {
        const path = this.#reading;
        this.#reading = undefined;
        return path === undefined ? super.parse(source, tags) : this.tokensOf(path, source);
      }

      override renderPartial(token: Token, context: MustacheContext): string {
        moveTo(token);
        const path = host.find(token[1]);
        host.template(path);
        const read = (): string | undefined => {
          this.#reading = path;
          return sources.get(path);
        };
        return host.runAsInclude(path, () => super.renderPartial(token, context, read, config));
      }

      override renderSection(token: Token, ...rest: unknown[]): unknown {
        return super.renderSection(moveTo(token), ...rest);
      }

      override renderInverted(token: Token, ...rest: unknown[]): unknown {
        return super.renderInverted(moveTo(token), ...rest);
      }

      override escapedValue(token: Token, ...rest: unknown[]): unknown {
        return super.escapedValue(moveTo(token), ...rest);
      }

      override unescapedValue(token: Token, ...rest: unknown[]): unknown {
        return unescaped(host, super.unescapedValue(moveTo(token), ...rest));
      }
    }

    function moveTo(token: Token): Token {
      if (token.position) host.fileRun.at = token.position;
      return token;
    }

    const writer = new TrackingWriter();
    // Mustache's own cache would give two files of the same text the same positions, and keep every text of a lambda.
    writer.templateCache = undefined;

    return {
      compile(source, path) {
        sources.set(path, source);
        const tokens = writer.tokensOf(path, source);
        return (variables) =>
          writer.renderTokens(tokens, new HostedContext(asOrdinaryObject(variables)), undefined, source, config);
      },
      factsOf({ message }, file) {
        const [, reason, offset] = /^(Un(?:closed|opened) .*) at (\d+)$/.exec(message) ?? [];
        const source = sources.get(file);
        if (reason === undefined || source === undefined) return {};
        return { ...locator(file, source)(Number(offset)), reason };
      },
    };
  },
};
