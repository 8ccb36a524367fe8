// The access expressions of `sec:authorize`, such as `hasRole('ADMIN') or isAnonymous()`.

import { Authored, didYouMean, leavesOf, memoize, quoted, TileworkError, toText } from '../../engine/plugin.js';
import { hasAuthority, hasRole, isAuthenticated, type Subject } from './authorities.js';

/** `data` has the values that the gaps in the expression stand for. */
type Rule = (subject: Subject, data: readonly string[]) => boolean;
type NameTest = (subject: Subject, name: string) => boolean;

/** In the text of an expression, a value is replaced by its index between two of these. */
const GAP = '\0';
/** A quoted text, a word, or a symbol. */
const TOKEN = /\s*(?:'(?:[^']|'')*'|"(?:[^"]|"")*"|\w+|&&|\|\||\S)/gy;
const MAX_DEPTH = 100;
const MAX_LENGTH = 10_000;

const isAnonymous: Rule = (subject) => !isAuthenticated(subject);
const always: Rule = () => true;
const never: Rule = () => false;

/** The functions that take the names of roles or authorities. */
const NAME_TESTS = new Map<string, NameTest>([
  ['hasRole', hasRole],
  ['hasAnyRole', hasRole],
  ['hasAuthority', hasAuthority],
  ['hasAnyAuthority', hasAuthority],
]);

/** The words that take no argument. */
const SIMPLE_RULES = new Map<string, Rule>([
  ['isAuthenticated', isAuthenticated],
  ['authenticated', isAuthenticated],
  ['isFullyAuthenticated', isAuthenticated],
  ['fullyAuthenticated', isAuthenticated],
  ['isAnonymous', isAnonymous],
  ['anonymous', isAnonymous],
  ['permitAll', always],
  ['true', always],
  ['denyAll', never],
  ['false', never],
  ['isRememberMe', never],
  ['rememberMe', never],
]);

/** Decides an access expression. Data in it can only be the text between quotes, and is never parsed. */
export function allows(subject: Subject, access: unknown): boolean {
  const data: string[] = [];
  let source = '';
  for (const leaf of leavesOf(access)) {
    if (leaf instanceof Authored) source += leaf.authoredText;
    else {
      source += `${GAP}${data.length}${GAP}`;
      data.push(toText(leaf));
    }
  }
  return parseAccess(source)(subject, data);
}

export const parseAccess = /* @__PURE__ */ memoize((source: string): Rule => new Parser(source).parse());

/** Joins the pieces of a text that was split at `GAP`, of which every second one is the index of a value. */
function fillGaps(pieces: readonly string[], valueAt: (index: number) => string | undefined): string {
  return pieces.map((piece, position) => (position % 2 === 1 ? valueAt(Number(piece)) : piece)).join('');
}

class Parser {
  #tokens: string[] = [];
  #index = 0;

  constructor(private readonly source: string) {}

  parse(): Rule {
    if (this.source.length > MAX_LENGTH) this.#fail(`is longer than ${MAX_LENGTH} characters`);
    this.#tokens = Array.from(this.source.matchAll(TOKEN), ([token]) => token.trimStart());
    const rule = this.#or(0);
    return this.#index < this.#tokens.length ? this.#unexpected() : rule;
  }

  #or(depth: number): Rule {
    const rules = this.#list(() => this.#and(depth), 'or', '||');
    return (subject, data) => rules.some((rule) => rule(subject, data));
  }

  #and(depth: number): Rule {
    const rules = this.#list(() => this.#term(depth), 'and', '&&');
    return (subject, data) => rules.every((rule) => rule(subject, data));
  }

  #term(depth: number): Rule {
    if (depth > MAX_DEPTH) this.#fail(`nests deeper than ${MAX_DEPTH}`);
    if (this.#accept('not', '!')) {
      const rule = this.#term(depth + 1);
      return (subject, data) => !rule(subject, data);
    }
    if (this.#accept('(')) {
      const inner = this.#or(depth + 1);
      this.#expect(')');
      return inner;
    }
    const word = this.#peek();
    const test = NAME_TESTS.get(word);
    if (test) {
      this.#index++;
      return this.#nameRule(test, word.startsWith('hasAny'));
    }
    const rule = SIMPLE_RULES.get(word) ?? this.#unexpected();
    this.#index++;
    if (this.#accept('(')) this.#expect(')');
    return rule;
  }

  /** Reads the arguments of `hasRole` or its kin. */
  #nameRule(test: NameTest, takesMany: boolean): Rule {
    this.#expect('(');
    // Spring Security 3 let one string list several names.
    const readNames = (): string[] =>
      this.#string()
        .split(',')
        .map((name) => name.trim());
    const names = takesMany ? this.#list(readNames, ',').flat() : [this.#string()];
    this.#expect(')');
    const splitNames = names.map((name) => name.split(GAP));
    return (subject, data) => {
      const valueAt = (index: number): string | undefined => data[index];
      return splitNames.some((pieces) => test(subject, fillGaps(pieces, valueAt)));
    };
  }

  #string(): string {
    const token = this.#peek();
    const quote = token.charAt(0);
    if (token.length < 2 || (quote !== "'" && quote !== '"')) this.#unexpected();
    this.#index++;
    return token.slice(1, -1).replaceAll(quote + quote, quote);
  }

  #list<Item>(read: () => Item, ...separators: string[]): Item[] {
    const items = [read()];
    while (this.#accept(...separators)) items.push(read());
    return items;
  }

  /** The next token, or `''` at the end. */
  #peek(): string {
    return this.#tokens[this.#index] ?? '';
  }

  #accept(...words: string[]): boolean {
    const found = words.includes(this.#peek().toLowerCase());
    if (found) this.#index++;
    return found;
  }

  #expect(symbol: string): void {
    if (!this.#accept(symbol)) this.#unexpected();
  }

  #unexpected(): never {
    const token = this.#peek();
    if (token === '') this.#fail('ends too early');
    if (token === GAP) this.#fail('cannot be made from data', "Put a value between quotes, as in hasRole('${role}').");
    const hint =
      didYouMean(token, [...NAME_TESTS.keys(), ...SIMPLE_RULES.keys()]) ??
      'It can ask about roles, authorities and whether a user is signed in. Use c:if for anything else.';
    this.#fail(`cannot have ${quoted(token)} there`, hint);
  }

  #fail(reason: string, hint?: string): never {
    const shown = fillGaps(this.source.split(GAP), () => '${…}');
    throw new TileworkError('TAG_INVALID', `The access expression ${quoted(shown)} ${reason}`, { hint });
  }
}
