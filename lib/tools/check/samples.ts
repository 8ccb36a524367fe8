import type { Languages } from '../../engine/definitions/patterns/matcher.js';
import { applyCaptures } from '../../engine/definitions/placeholders.js';
import type { Definition } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import { translate } from '../../java/regexp/translate.js';
import { GAP } from './known.js';

/** What a pattern leaves open: a star, a variable of a path, or a group or a class of a regexp. */
const OPENING = /\(\?<\w+>[^()]*\)|\([^()]*\)|(?:\[[^\]]*\]|\\[dwS]|\.)[*+]/g;
const VARIABLE = /\*+|\{[^/]*\}|(?<=^|\/):\w+/g;
const FILLERS = ['zq', 'Z', '7', '2049', 'z-Q_7.q', 'z q', 'zq/7', 'q/z/Q/x.z', ''];

/** Names that a pattern may match, as unlike each other as they can be. */
export function samplesOf(name: string): string[] {
  const source = name.replace(/^(?:WILDCARD|REGEXP|PATH):/, '');
  const isRegexp = name.startsWith('REGEXP:');
  // One choice of several says nothing of the others.
  if (source.includes('|') || (isRegexp && /[^(]\?/.test(source))) return [];
  const pieces = (isRegexp ? source.replace(/^\^|\$$/g, '') : source).split(isRegexp ? OPENING : VARIABLE);
  const texts = pieces.map((piece) => piece.replace(/\\(.)/g, '$1'));
  const fill = (filler: string, at: number, other: string): string =>
    texts.reduce((sample, text, index) => sample + (index === at ? filler : other) + text);
  return FILLERS.flatMap((filler) =>
    texts.flatMap((_, at) => [filler, 'zq', '7'].map((other) => fill(filler, at, other))),
  );
}

const numbers = (length: number): string[] => Array.from({ length }, (_, number) => String(number));

/** What a pattern says for any name that it matches. `custom` has the application's own languages, by prefix. */
export function anyMatch(declaration: Definition, languages: Languages, custom: object = {}): Definition {
  const name = declaration.name!;
  const named = /^(?!WILDCARD:|REGEXP:)\w+:/.test(name) ? (name.match(/[A-Za-z_][\w-]*/g) ?? []) : [];
  const keys = capturesOf(declaration, languages, custom) ?? [...numbers(100), ...named];
  return { ...applyCaptures(declaration, Object.fromEntries(keys.map((key) => [key, GAP]))), name };
}

/** Our languages capture the same keys for every name, which the application's need not. */
function capturesOf(declaration: Definition, languages: Languages, custom: object): string[] | undefined {
  const compiled = languages.compile(declaration);
  if (compiled instanceof TileworkError || compiled.prefix in custom || `${compiled.prefix}:` in custom)
    return undefined;
  const name = declaration.name!;
  if (compiled.prefix === 'REGEXP') return numbers(translate(name.slice('REGEXP:'.length)).groups.length + 1);
  for (const sample of samplesOf(name)) {
    const captures = compiled.pattern.match(sample);
    if (captures) return ['0', ...Object.keys(captures)];
  }
  return undefined;
}
