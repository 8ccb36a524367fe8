import { HOLE, type UrlUse } from './parser-state.js';

/** A test that passes a value unchanged, or else defuses or refuses it. */
export type Check = { readonly kind: 'query' | 'trigger' | 'optionWord' } | QuestionCheck | UrlCheck | NameCheck;

export interface UrlCheck {
  readonly kind: 'url' | 'urls' | 'srcset' | 'scheme' | 'urlRest' | 'mediaType' | 'refresh';
  readonly use: UrlUse;
  /** True if the attribute surely ends with the value. */
  readonly last: boolean;
  /** In a srcset, text that leaves its parser where the author's has. */
  readonly lead?: string;
}

export interface QuestionCheck {
  readonly kind: 'question';
  /** True if the author's colon may follow. */
  readonly beforeColon: boolean;
}

export interface NameCheck {
  readonly kind: 'tagName' | 'attributeName';
  readonly element: string;
  /** The author's part of the name. */
  readonly begun: string;
  /** True if the name surely ends with the value. */
  readonly whole: boolean;
  /** True if `=` follows and the author gave no part of the name, so that the value must give one. */
  readonly required: boolean;
}

export type Encoding =
  | ''
  | 'scriptValue'
  | 'scriptUnlessWords'
  | 'scriptUnlessWordsOrUrl'
  | 'scriptUnlessSettings'
  | 'scriptLine'
  | 'scriptString'
  | 'scriptTemplate'
  | 'scriptInert'
  | 'scriptRegexp'
  | 'styleDeclarations'
  | 'styleValue'
  | 'styleString'
  | 'styleInert'
  | 'srcsetUrl';

/** Whether it writes a JSON literal: always, or unless the text is of a kind that does no harm as it is. */
export function writesLiteral(encoding: Encoding): boolean {
  return encoding === 'scriptValue' || encoding.startsWith('scriptUnless');
}

export type Wrapper =
  | 'html'
  | 'comment'
  | 'unquoted'
  | 'wholeUnquoted'
  | 'percent'
  | 'styleElement'
  | 'xml'
  | 'xmlAttribute'
  | 'xmlComment'
  | 'cdata';

/** One step of keeping the author's text inside a place, and the delimiter that it guards. */
export type DelimiterGuard = readonly [
  (
    | 'decode'
    | 'ampersand'
    | 'percent'
    | 'quote'
    | 'unquoted'
    | 'script'
    | 'style'
    | 'block'
    | 'element'
    | 'markup'
    | 'foreign'
  ),
  string?,
];

/** How to write at one context. runtime/escape carries it out. */
export interface EscapePlan {
  readonly checks: readonly Check[];
  /** Makes data a piece of the language there. */
  readonly encoding: Encoding;
  /** Characters that must be escaped even inside a script's strings. */
  readonly reserved: string;
  /** True if the text before could combine with the value's first character, as `&` or `</` can. */
  readonly guarded: boolean;
  /** Makes that fit what surrounds the language, from the inside out. */
  readonly wrappers: readonly Wrapper[];
  /** True if all that is in a conditional comment. */
  readonly inComment: boolean;
  readonly guards: readonly DelimiterGuard[];
  /** Texts that between them move the context in every way that written data can. */
  readonly samples: readonly string[];
}

export const AS_IS: EscapePlan = {
  checks: [],
  encoding: '',
  reserved: '',
  guarded: false,
  wrappers: [],
  inComment: false,
  guards: [],
  samples: ['', HOLE],
};
