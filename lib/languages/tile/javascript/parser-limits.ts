// Keeps acorn from filling the stack, and its TypeScript plugin from trying readings without end. To catch the overflow
// is not enough: V8 ends the process if it has to compile a regular expression when the stack is nearly full.

import type { Parser } from 'acorn';

/** It is no SyntaxError, after which the plugin would go on to its next reading. */
export class ParserLimit extends Error {
  constructor(
    readonly limit: 'nesting' | 'nodeCount',
    readonly position: number,
  ) {
    super(`The expression exceeds the ${limit} limit`);
  }
}

/** Every recursion of the parser goes through one of these methods. Each has a weight for the stack that it takes. */
const RECURSIVE_METHODS = {
  parseMaybeAssign: 1,
  parseExprOp: 1,
  parseMaybeUnary: 3,
  parseNew: 3,
  parseClass: 3,
  parseStatement: 3,
  parseBindingAtom: 3,
  regexp_disjunction: 3,
  regexp_classContents: 3,
  tsParseType: 2,
  tsParseTypeOperatorOrHigher: 3,
  tsParseModuleOrNamespaceDeclaration: 3,
};

const MAX_DEPTH = 1000;
/** The nodes are counted only after the parse, by when a huge expression would have filled the memory. */
const MAX_READS = 500_000;
/** Where nested code can be read in two ways, each level multiplies the times that its tokens are read. */
const MAX_READS_PER_TOKEN = 50;
const FREE_READS = 5000;

/** acorn's types leave out its methods. */
type Methods = Record<string, ((...args: unknown[]) => unknown) | undefined>;

export function withLimits(base: typeof Parser): typeof Parser {
  const inherited = base.prototype as unknown as Methods;

  class LimitedParser extends base {
    declare readonly pos: number;
    depth = 0;
    #reads = 0;
    #furthest = -1;
    #readsLeft = FREE_READS;

    finishToken(...args: unknown[]): void {
      if (this.pos > this.#furthest) this.#readsLeft += MAX_READS_PER_TOKEN;
      this.#furthest = Math.max(this.#furthest, this.pos);
      if (--this.#readsLeft < 0) throw new ParserLimit('nesting', this.pos);
      if (++this.#reads > MAX_READS) throw new ParserLimit('nodeCount', this.pos);
      inherited.finishToken?.apply(this, args);
    }
  }

  const own = LimitedParser.prototype as unknown as Methods;
  for (const [name, weight] of Object.entries(RECURSIVE_METHODS)) {
    const method = inherited[name];
    if (!method) continue;
    own[name] = function (this: LimitedParser, ...args): unknown {
      this.depth += weight;
      try {
        if (this.depth > MAX_DEPTH) throw new ParserLimit('nesting', this.pos);
        return method.apply(this, args);
      } finally {
        this.depth -= weight;
      }
    };
  }
  return LimitedParser;
}
