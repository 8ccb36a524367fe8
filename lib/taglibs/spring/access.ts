import {
  Authored,
  cached,
  didYouMean,
  leavesOf,
  TileworkError,
  toText,
  type RenderState,
} from '../../engine/plugin.js';
import { quoted } from '../../java/formats/faults.js';

type Subject = Pick<RenderState, 'roles' | 'isSignedIn'>;
/** `data` has the values that the gaps in the expression stand for. */
type Rule = (subject: Subject, data: readonly string[]) => boolean;

/** Stands for a value in the text of an expression, followed by the value's index and itself again. */
const GAP = '\0';
const TOKEN = /\s*('(?:[^']|'')*'|"(?:[^"]|"")*"|\w+|&&|\|\||\S)/gy;
const MAX_DEPTH = 100;
const MAX_LENGTH = 10_000;

/** With no `user` given at all, holding a real role counts as being signed in. */
export function isAuthenticated({ isSignedIn, roles }: Subject): boolean {
  return isSignedIn ?? roles.some((role) => !/^(ROLE_)?(anonymous|guest)$/i.test(role));
}

export function hasAuthority(subject: Subject, name: string): boolean {
  return subject.roles.includes(name) || (name === 'ROLE_ANONYMOUS' && !isAuthenticated(subject));
}

function hasRole(subject: Subject, name: string): boolean {
  return hasAuthority(subject, name) || (!name.startsWith('ROLE_') && hasAuthority(subject, `ROLE_${name}`));
}

const isAnonymous = (subject: Subject): boolean => !isAuthenticated(subject);

const CHECKS = new Map(Object.entries({ hasRole, hasAnyRole: hasRole, hasAuthority, hasAnyAuthority: hasAuthority }));

const STATES = new Map<string, Rule>([
  ...['isAuthenticated', 'authenticated', 'isFullyAuthenticated', 'fullyAuthenticated'].map(
    (name) => [name, isAuthenticated] as const,
  ),
  ...['isAnonymous', 'anonymous'].map((name) => [name, isAnonymous] as const),
  ...['permitAll', 'true'].map((name) => [name, (): boolean => true] as const),
  ...['denyAll', 'false', 'isRememberMe', 'rememberMe'].map((name) => [name, (): boolean => false] as const),
]);

/** Decides an access expression. Data in it can only be the text between quotes, and is never parsed. */
export function allows(subject: Subject, access: unknown): boolean {
  const data: string[] = [];
  const pieces = leavesOf(access).map((leaf) =>
    leaf instanceof Authored ? leaf.authoredText : `${GAP}${data.push(toText(leaf)) - 1}${GAP}`,
  );
  return parseAccess(pieces.join(''))(subject, data);
}

export const parseAccess = cached((source: string): Rule => new Parser(source).parse());

class Parser {
  #tokens: string[] = [];
  #at = 0;

  constructor(private readonly source: string) {}

  parse(): Rule {
    if (this.source.length > MAX_LENGTH) this.#fail(`is longer than ${MAX_LENGTH} characters`);
    this.#tokens = Array.from(this.source.matchAll(TOKEN), (match) => match[1]!);
    const rule = this.#either(0);
    return this.#at < this.#tokens.length ? this.#unexpected() : rule;
  }

  #either(depth: number): Rule {
    const rules = this.#list(() => this.#both(depth), 'or', '||');
    return (subject, data) => rules.some((rule) => rule(subject, data));
  }

  #both(depth: number): Rule {
    const rules = this.#list(() => this.#term(depth), 'and', '&&');
    return (subject, data) => rules.every((rule) => rule(subject, data));
  }

  #term(depth: number): Rule {
    if (depth > MAX_DEPTH) this.#fail(`nests deeper than ${MAX_DEPTH}`);
    if (this.#take('not', '!')) {
      const rule = this.#term(depth + 1);
      return (subject, data) => !rule(subject, data);
    }
    if (this.#take('(')) return this.#closed(this.#either(depth + 1));
    const name = this.#tokens[this.#at] ?? '';
    const [state, check] = [STATES.get(name), CHECKS.get(name)];
    if (!state && !check) this.#unexpected();
    this.#at++;
    if (state) return this.#take('(') ? this.#closed(state) : state;
    if (!this.#take('(')) this.#unexpected();
    const texts = this.#closed(name.startsWith('hasAny') ? this.#list(() => this.#text(), ',') : [this.#text()]);
    // Spring Security 3 let one string list several names.
    const names = name.startsWith('hasAny') ? texts.flatMap((text) => text.split(',').map((one) => one.trim())) : texts;
    const pieces = names.map((text) => text.split(GAP));
    return (subject, data) =>
      pieces.some((some) => check!(subject, some.map((piece, index) => (index % 2 ? data[+piece] : piece)).join('')));
  }

  #text(): string {
    const token = this.#tokens[this.#at] ?? '';
    if (token.length < 2 || !`'"`.includes(token[0]!)) this.#unexpected();
    this.#at++;
    return token.slice(1, -1).replaceAll(token[0]!.repeat(2), token[0]!);
  }

  #list<Item>(read: () => Item, ...separators: string[]): Item[] {
    const items = [read()];
    while (this.#take(...separators)) items.push(read());
    return items;
  }

  #closed<Inner>(inner: Inner): Inner {
    return this.#take(')') ? inner : this.#unexpected();
  }

  #take(...words: string[]): boolean {
    const found = words.includes(this.#tokens[this.#at]?.toLowerCase() ?? '');
    if (found) this.#at++;
    return found;
  }

  #unexpected(): never {
    const token = this.#tokens[this.#at];
    if (token === undefined) this.#fail('ends too early');
    if (token === GAP) this.#fail('cannot be made from data', "Put a value between quotes, as in hasRole('${role}').");
    const hint = 'It can ask about roles, authorities and whether a user is signed in. Use c:if for anything else.';
    this.#fail(`cannot have ${quoted(token)} there`, didYouMean(token, [...CHECKS.keys(), ...STATES.keys()]) ?? hint);
  }

  #fail(reason: string, hint?: string): never {
    const shown = this.source.split(GAP).map((piece, index) => (index % 2 ? '${…}' : piece));
    throw new TileworkError('TAG_INVALID', `The access expression ${quoted(shown.join(''))} ${reason}`, { hint });
  }
}
