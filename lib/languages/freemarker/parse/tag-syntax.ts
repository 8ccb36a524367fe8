import { matchAt } from '../../../engine/plugin.js';

// FreeMarker's two ways to write tags: `<#if>`, and `[#if]` in a file that begins with `[#ftl]`.

export interface TagSyntax {
  readonly closer: '>' | ']';
  /** Finds the start of a comment, an interpolation or a tag. Its groups are an end tag's slash and a directive's name. */
  readonly opener: RegExp;
  readonly commentEnd: RegExp;
  /** What follows the `/#name` or the `/@` of an end tag. */
  readonly restOfEndTag: RegExp;
  /** Finds the end tag of a directive, whatever lies before it. */
  endTagOf(name: string): RegExp;
}

const ANGLE: TagSyntax = {
  closer: '>',
  opener: /<#--|[$#]\{|<(\/?)(?:@|#([A-Za-z_]+))/g,
  commentEnd: /-->/g,
  restOfEndTag: /([^\s<>]*)\s*>/y,
  endTagOf: (name) => new RegExp(String.raw`</#${name}\s*>`, 'gi'),
};

const SQUARE: TagSyntax = {
  closer: ']',
  opener: /\[#--|[$#]\{|\[(\/?)(?:@|#([A-Za-z_]+))/g,
  commentEnd: /--\]/g,
  restOfEndTag: /([^\s[\]]*)\s*\]/y,
  endTagOf: (name) => new RegExp(String.raw`\[/#${name}\s*\]`, 'gi'),
};

export function tagSyntaxOf(text: string): TagSyntax {
  return /^\s*\[#ftl\b/.test(text) ? SQUARE : ANGLE;
}

/** A string on one line, the start of another tag or interpolation, or a closer. */
const LANDMARK = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|([$#]\{|[<[]\/?[#@])|[>\]}]/g;

/** Guesses where a tag or an interpolation that cannot be parsed ends: at its closer, or else where the next begins. */
export function endOfBrokenTag(text: string, from: number, closer: string): number {
  for (let match = matchAt(LANDMARK, text, from); match; match = LANDMARK.exec(text)) {
    const [found, nextOpener] = match;
    if (nextOpener) return match.index;
    if (found === closer) return LANDMARK.lastIndex;
  }
  return text.length;
}
