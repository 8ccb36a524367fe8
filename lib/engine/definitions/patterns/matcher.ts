import type { Captures, Definition } from '../../model/definition.js';
import { messageOf, TileworkError } from '../../model/errors.js';
import { hasLiteralText, type Pattern, type PatternLanguage } from './language.js';
import { wildcard } from './wildcard.js';

const DOT_SEGMENT = /(?:^|[/\\])\.\.?(?:$|[/\\])/;

export interface Match {
  readonly declaration: Definition;
  readonly captures: Captures;
}

interface Entry {
  readonly declaration: Definition;
  readonly prefix: string;
  readonly pattern: Pattern;
  readonly catchAll: boolean;
}

/** The pattern languages of one catalogue. Each declaration is compiled once, however many locales share it. */
export class Languages {
  readonly #languages: ReadonlyMap<string, PatternLanguage>;
  readonly #compiled = new Map<Definition, Entry | TileworkError>();

  constructor(custom: Readonly<Record<string, PatternLanguage>> = {}) {
    const languages = Object.entries({ WILDCARD: wildcard, ...custom });
    this.#languages = new Map(languages.map(([prefix, language]) => [prefix.replace(/:$/, ''), language]));
  }

  isPattern(name: string): boolean {
    return name.includes('*') || this.#prefixOf(name) !== undefined;
  }

  compile(declaration: Definition): Entry | TileworkError {
    let entry = this.#compiled.get(declaration);
    if (!entry) this.#compiled.set(declaration, (entry = this.#compile(declaration)));
    return entry;
  }

  #compile(declaration: Definition): Entry | TileworkError {
    const name = declaration.name!;
    const written = this.#prefixOf(name);
    const prefix = written ?? 'WILDCARD';
    const source = written === undefined ? name : name.slice(written.length + 1);
    try {
      const pattern = this.#languages.get(prefix)!(source);
      return {
        declaration,
        prefix,
        pattern,
        catchAll: pattern.catchAll ?? !hasLiteralText(source.replaceAll('*', '')),
      };
    } catch (error) {
      return patternFault(declaration, 'is invalid', error);
    }
  }

  #prefixOf(name: string): string | undefined {
    const colon = name.indexOf(':');
    return colon > 0 && this.#languages.has(name.slice(0, colon)) ? name.slice(0, colon) : undefined;
  }
}

/** The patterns of one locale, in the order in which they are tried. */
export class Matcher {
  /** The first pattern that could not be compiled. */
  readonly fault: TileworkError | undefined;
  readonly #all: readonly Entry[];
  readonly #specific: readonly Entry[];

  constructor(declarations: Iterable<Definition>, languages: Languages) {
    const compiled = Array.from(declarations, (declaration) => languages.compile(declaration));
    this.fault = compiled.find((entry) => entry instanceof TileworkError);
    this.#all = compiled.filter((entry): entry is Entry => !(entry instanceof TileworkError));
    this.#specific = this.#all.filter(({ catchAll }) => !catchAll);
  }

  match(name: string): Match | undefined {
    const match = bestMatch(this.#all, name);
    const refused = match && dotted(match);
    if (!match || refused === undefined) return match;
    const { name: pattern, position } = match.declaration;
    const reason = `The name "${name}" is refused: "${pattern}" would capture a dot segment, in "${refused}"`;
    throw new TileworkError('PATH_REFUSED', reason, { at: position });
  }

  /** For text that may be no name at all: catch-alls are passed over, and nothing is refused. */
  matchSpecific(name: string): Match | undefined {
    const match = bestMatch(this.#specific, name);
    return match && dotted(match) === undefined ? match : undefined;
  }
}

function dotted({ captures }: Match): string | undefined {
  return Object.values(captures).findLast((capture) => DOT_SEGMENT.test(capture));
}

/** The first match, unless a later pattern of the same language outranks it. */
function bestMatch(entries: readonly Entry[], name: string): Match | undefined {
  let best: Entry | undefined;
  let found: Captures | undefined;
  for (const entry of entries) {
    if (best && !outranks(entry, best)) continue;
    const captures = attempt(entry, name);
    if (!captures) continue;
    [best, found] = [entry, captures];
    if (!entry.pattern.rank) break;
  }
  if (!best || !found) return undefined;
  const captures: Record<string, string> = { 0: name };
  for (const key of Object.keys(found)) if (key !== '0') captures[key] = String(found[key] ?? '');
  return { declaration: best.declaration, captures };
}

function attempt({ pattern, declaration }: Entry, name: string): Captures | undefined {
  try {
    return pattern.match(name);
  } catch (error) {
    throw patternFault(declaration, `failed on "${name}"`, error);
  }
}

function outranks({ prefix, pattern: { rank } }: Entry, other: Entry): boolean {
  if (prefix !== other.prefix || !rank) return false;
  const rival = other.pattern.rank!;
  const index = rank.findIndex((item, at) => item !== rival[at]);
  return index < 0 ? rank.length < rival.length : index < rival.length && rank[index]! < rival[index]!;
}

function patternFault({ name, position: at }: Definition, what: string, cause: unknown): TileworkError {
  const { reason, hint } = cause instanceof TileworkError ? cause : { reason: messageOf(cause), hint: undefined };
  return new TileworkError('PATTERN_INVALID', `The pattern "${name}" ${what}: ${reason}`, {
    at,
    hint,
    cause,
    detail: { kind: 'invalidPattern', pattern: name ?? '' },
  });
}
