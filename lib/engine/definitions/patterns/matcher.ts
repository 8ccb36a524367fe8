import type { Captures, NamedDefinition } from '../../model/definition.js';
import { TileworkError } from '../../model/errors.js';
import { patternError, type CompiledPattern, type PatternCompiler } from './compiler.js';

/** A `.` or `..` between slashes. Captures go into paths, where it could lead to another folder. */
const DOT_SEGMENT = /(?:^|[/\\])\.\.?(?:$|[/\\])/;

export interface Match {
  readonly declaration: NamedDefinition;
  readonly captures: Captures;
}

/** Chooses, among the patterns of one locale, the one that a name belongs to. */
export class Matcher {
  /** The valid patterns, in the order in which they are tried. */
  readonly patterns: readonly CompiledPattern[];
  /** That of the first invalid pattern. */
  readonly compileError: TileworkError | undefined;
  readonly #withoutCatchAlls: readonly CompiledPattern[];

  constructor(declarations: Iterable<NamedDefinition>, compiler: PatternCompiler) {
    const results = Array.from(declarations, (declaration) => compiler.compile(declaration));
    this.compileError = results.find((result) => result instanceof TileworkError);
    this.patterns = results.filter((result): result is CompiledPattern => !(result instanceof TileworkError));
    this.#withoutCatchAlls = this.patterns.filter(({ catchAll }) => !catchAll);
  }

  match(name: string): Match | undefined {
    return this.patterns.length > 0 ? matchName(this.patterns, name) : undefined;
  }

  /** For text that may be no name at all. Catch-alls are passed over, and a dot segment only means no match. */
  matchSpecific(text: string): Match | undefined {
    return this.#withoutCatchAlls.length > 0 ? matchText(this.#withoutCatchAlls, text) : undefined;
  }
}

// These two are exported so that a bundle without patterns can leave them out.

export function matchName(patterns: readonly CompiledPattern[], name: string): Match | undefined {
  const match = bestMatch(patterns, name);
  const refused = match && captureWithDotSegment(match);
  if (!match || refused === undefined) return match;
  const { name: pattern, position } = match.declaration;
  const reason = `The name "${name}" is refused: "${pattern}" would capture a dot segment, in "${refused}"`;
  throw new TileworkError('PATH_REFUSED', reason, { at: position });
}

export function matchText(patterns: readonly CompiledPattern[], text: string): Match | undefined {
  const match = bestMatch(patterns, text);
  return match && captureWithDotSegment(match) === undefined ? match : undefined;
}

function captureWithDotSegment({ captures }: Match): string | undefined {
  return Object.values(captures).findLast((capture) => DOT_SEGMENT.test(capture));
}

/** The first match, unless a later pattern of the same language outranks it. */
function bestMatch(patterns: readonly CompiledPattern[], name: string): Match | undefined {
  let best: CompiledPattern | undefined;
  let captured: Captures = {};
  for (const candidate of patterns) {
    if (best && !outranks(candidate, best)) continue;
    const found = runPattern(candidate, name);
    if (!found) continue;
    best = candidate;
    captured = found;
    if (!candidate.pattern.rank) break;
  }
  if (!best) return undefined;
  // An application's own language may give captures that are no strings.
  const captures: Record<string, string> = { 0: name };
  for (const key of Object.keys(captured)) if (key !== '0') captures[key] = String(captured[key] ?? '');
  return { declaration: best.declaration, captures };
}

/** What one pattern captures of a name, whatever the other patterns do. */
export function runPattern({ pattern, declaration }: CompiledPattern, name: string): Captures | undefined {
  try {
    return pattern.match(name);
  } catch (error) {
    throw patternError(declaration, `failed on "${name}"`, error);
  }
}

/** Ranks are compared item by item, and the lower wins. If one begins with the whole of the other, the shorter wins. */
function outranks(candidate: CompiledPattern, best: CompiledPattern): boolean {
  const { rank } = candidate.pattern;
  const bestRank = best.pattern.rank;
  if (candidate.prefix !== best.prefix || !rank || !bestRank) return false;
  for (let index = 0; index < bestRank.length; index++) {
    const item = rank[index] ?? -Infinity;
    const bestItem = bestRank[index] ?? -Infinity;
    if (item !== bestItem) return item < bestItem;
  }
  return false;
}
