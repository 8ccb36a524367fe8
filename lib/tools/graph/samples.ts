// A pattern stands for endless names. The tools judge it by samples, or by a name whose captures are computed.

import type { PatternCompiler } from '../../engine/definitions/patterns/compiler.js';
import { applyCaptures } from '../../engine/definitions/placeholders.js';
import { isNamed, type Definition, type NamedDefinition } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import { translateRegExp } from '../../java/regexp/translate.js';
import { COMPUTED } from './computed.js';

const BUILT_IN_PREFIX = /^(?:WILDCARD|REGEXP|PATH):/;
/** The prefix of a language whose captures may have names. */
const PREFIX_WITH_NAMED_CAPTURES = /^(?!WILDCARD:|REGEXP:)\w+:/;
const WORDS = /[A-Za-z_][\w-]*/g;

/** What a regular expression leaves open: a group, or a class that is repeated. */
const REGEXP_VARIABLES = /\(\?<\w+>[^()]*\)|\([^()]*\)|(?:\[[^\]]*\]|\\[dwS]|\.)[*+]/g;
/** What a wildcard or a route leaves open: stars, `{name}` or `:name`. */
const PATH_VARIABLES = /\*+|\{[^/]*\}|(?<=^|\/):\w+/g;
const OPTIONAL_PART = /[^(]\?/;

/** What a sample has for one variable. They are as unlike each other, and any real name, as they can be. */
const FILLERS = ['zq', 'Z', '7', '2049', 'z-Q_7.q', 'z q', 'zq/7', 'q/z/Q/x.z', ''];
/** What it may have for the other variables, which must match too. */
const COMMON_FILLERS = ['zq', '7'];

/** Where the captures of a pattern cannot be told, it is taken to have this many numbered ones. */
const ASSUMED_CAPTURE_COUNT = 100;

/** Names that a pattern may match. It need not match them all. */
export function samplesOf(pattern: string): string[] {
  const source = pattern.replace(BUILT_IN_PREFIX, '');
  const isRegexp = pattern.startsWith('REGEXP:');
  // A sample of one alternative says nothing of the others.
  if (source.includes('|') || (isRegexp && OPTIONAL_PART.test(source))) return [];
  const pieces = isRegexp ? source.replace(/^\^|\$$/g, '').split(REGEXP_VARIABLES) : source.split(PATH_VARIABLES);
  const texts = pieces.map((piece) => piece.replace(/\\(.)/g, '$1'));
  /** `filler` goes before the text at `chosen`, and `other` between the other texts. */
  const join = (chosen: number, filler: string, other: string): string =>
    texts.reduce((sample, text, index) => sample + (index === chosen ? filler : other) + text);
  return FILLERS.flatMap((filler) =>
    texts.flatMap((_, chosen) => [filler, ...COMMON_FILLERS].map((other) => join(chosen, filler, other))),
  );
}

/**
 * A pattern's declaration as it is for any name: each capture is `COMPUTED`. `ownLanguages` has the application's own
 * pattern languages, by prefix.
 */
export function anyMatch(declaration: Definition, compiler: PatternCompiler, ownLanguages: object = {}): Definition {
  if (!isNamed(declaration)) return declaration;
  const { name } = declaration;
  const keys = captureKeysOf(declaration, compiler, ownLanguages) ?? possibleCaptureKeys(name);
  return { ...applyCaptures(declaration, Object.fromEntries(keys.map((key) => [key, COMPUTED]))), name };
}

/** The built-in languages capture the same keys for every name. The application's need not. */
function captureKeysOf(
  declaration: NamedDefinition,
  compiler: PatternCompiler,
  ownLanguages: object,
): string[] | undefined {
  const compiled = compiler.compile(declaration);
  if (compiled instanceof TileworkError) return undefined;
  const { prefix, pattern } = compiled;
  if (prefix in ownLanguages || `${prefix}:` in ownLanguages) return undefined;
  const { name } = declaration;
  if (prefix === 'REGEXP') return numberedKeys(translateRegExp(name.replace(BUILT_IN_PREFIX, '')).groups.length + 1);
  for (const sample of samplesOf(name)) {
    const captures = pattern.match(sample);
    if (captures) return ['0', ...Object.keys(captures)];
  }
  return undefined;
}

/** Any word in a pattern may be the name of a capture. */
function possibleCaptureKeys(pattern: string): string[] {
  const words = PREFIX_WITH_NAMED_CAPTURES.test(pattern) ? pattern.match(WORDS) : undefined;
  return [...numberedKeys(ASSUMED_CAPTURE_COUNT), ...(words ?? [])];
}

function numberedKeys(count: number): string[] {
  return Array.from({ length: count }, (_, number) => String(number));
}
