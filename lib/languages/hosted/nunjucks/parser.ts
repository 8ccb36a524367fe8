import type { Host } from '../host.js';
import { instrument, type Node, type Nodes } from './instrument.js';

interface Tokens {
  readonly lineno: number;
}

interface Parser {
  constructor: new (tokens: Tokens) => Parser;
  extensions: readonly object[];
  peekToken(): { lineno: number; colno: number } | null;
  nextToken(): unknown;
  advanceAfterBlockEnd(name: string): void;
  parseStatement(): Node | null;
  parseAsRoot(): Node;
}

interface Settings {
  readonly opts: { readonly tags?: { readonly blockStart?: string; readonly blockEnd?: string } };
  readonly asyncFilters: readonly string[];
}

/**
 * An extension that instruments whole templates. An Environment leads to its parser only through a tag, so this
 * replaces each template with one tag, which then parses the real source.
 */
export class Instrumenter {
  readonly tags = ['tilework'];
  /** The file that is being compiled. */
  file: string | undefined;
  #source = '';

  constructor(
    private readonly environment: Settings,
    private readonly host: Host,
  ) {}

  readonly preprocess = (source: string): string => {
    const { blockStart = '{%', blockEnd = '%}' } = this.environment.opts.tags ?? {};
    this.#source = source;
    return `${blockStart} tilework ${blockEnd}`;
  };

  parse(outer: Parser, nodes: Nodes, lexer: { lex(source: string, options: object): Tokens }): Node {
    const { file, environment } = this;
    outer.nextToken();
    outer.advanceAfterBlockEnd('tilework');

    const tokens = lexer.lex(this.#source, environment.opts);
    const parser = new outer.constructor(tokens);
    parser.extensions = outer.extensions.filter((extension) => extension !== this);
    const { parseStatement } = parser;
    parser.parseStatement = () => {
      const { lineno, colno } = parser.peekToken() ?? {};
      const node = parseStatement.call(parser);
      // The node of an extension's tag has no position of its own.
      return node && node.lineno === undefined ? Object.assign(node, { lineno, colno }) : node;
    };
    try {
      return instrument(parser.parseAsRoot(), nodes, file, environment.asyncFilters);
    } catch (error) {
      // For an error that names no line, such as that of a block which is never closed.
      if (file !== undefined) this.host.fileRun.at = { file, line: tokens.lineno + 1 };
      throw error;
    }
  }
}
