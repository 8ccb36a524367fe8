// An escape plan says, as data, how to write in one output context. The writers carry it out.
//
//   Data            passes the `checks`, is given its `encoding`, and then each of the `wrappers`.
//   Author's text   passes only the `guards`.
//
// In `onclick="f('${x}')"`, the encoding is `scriptString` and the wrapper is `html`. plan-at.ts makes the plan for
// one parser state: the part that comes from the markup, around what language-plan.ts gives for the language inside.
// common-plan.ts merges the plans of the several states that an output context may have.

import { UNKNOWN_DATA, type UrlUse } from '../parser/parser-state.js';

export interface EscapePlan {
  readonly checks: readonly Check[];
  /** Makes data a piece of the language there. */
  readonly encoding: Encoding;
  /** Characters that must be escaped even inside a script's strings. */
  readonly reserved: string;
  /** True if the text before could combine with the value's first character, as `&` or `</` can. */
  readonly escapesFirstCharacter: boolean;
  /** Make the encoded data fit what surrounds the language, from the inside out. */
  readonly wrappers: readonly Wrapper[];
  readonly inConditionalComment: boolean;
  /** From the inside out. */
  readonly guards: readonly DelimiterGuard[];
  /** Texts that between them move the parser in every way that written data can. They give the context after it. */
  readonly samples: readonly string[];
}

/** The plan that changes nothing. The others are made from it. */
export const AS_IS: EscapePlan = {
  checks: [],
  encoding: '',
  reserved: '',
  escapesFirstCharacter: false,
  wrappers: [],
  inConditionalComment: false,
  guards: [],
  samples: ['', UNKNOWN_DATA],
};

/**
 * What is done to data before its encoding. A name that fails its check is an error, and any other value that fails
 * is blocked. `query` cannot fail: it percent-encodes.
 */
export type Check = { readonly kind: 'query' | 'trigger' | 'optionWord' } | QuestionCheck | UrlCheck | NameCheck;

/** writers/url.ts has a filter for each kind. */
export interface UrlCheck {
  readonly kind: 'url' | 'urls' | 'srcset' | 'scheme' | 'urlRest' | 'mediaType' | 'refresh';
  readonly use: UrlUse;
  /** True if the attribute surely ends with the value. */
  readonly endsAttribute: boolean;
  /** In a srcset: text that leaves its parser in the same state as the author's text before the value does. */
  readonly textBefore?: string;
}

interface QuestionCheck {
  readonly kind: 'question';
  /** True if the author's colon may follow. */
  readonly isBeforeColon: boolean;
}

export interface NameCheck {
  readonly kind: 'tagName' | 'attributeName';
  /** The element that an attribute is on, or `xml` for any in XML. */
  readonly element: string;
  /** The part of the name that the author wrote before the value. */
  readonly prefix: string;
  /** True if the name surely ends with the value. */
  readonly endsName: boolean;
  /** True if `=` follows and the author gave no part of the name, so that the value must give one. */
  readonly isRequired: boolean;
}

export function isNameCheck(check: Check): check is NameCheck {
  return check.kind === 'tagName' || check.kind === 'attributeName';
}

export type Encoding =
  | ''
  /** A JSON literal. */
  | 'scriptValue'
  // A JSON literal, unless the text does no harm as it is: see writers/harmless-text.ts.
  | 'scriptUnlessWords'
  | 'scriptUnlessWordsOrUrl'
  | 'scriptUnlessSettings'
  /** In a `//` comment. */
  | 'scriptLine'
  | 'scriptString'
  | 'scriptTemplate'
  /** In a regular expression or a block comment. */
  | 'scriptInert'
  /** At the start of a regular expression. */
  | 'scriptRegexp'
  | 'styleDeclarations'
  | 'styleValue'
  | 'styleString'
  /** In an unquoted `url()` or a comment. */
  | 'styleInert'
  | 'srcsetUrl';

/** Whether an encoding writes a JSON literal, always or for some values. */
export function writesLiteral(encoding: Encoding): boolean {
  return encoding === 'scriptValue' || encoding.startsWith('scriptUnless');
}

export type Wrapper =
  | 'html'
  | 'comment'
  /** A part of an attribute's value that has no quotes. */
  | 'unquoted'
  /** All of such a value. */
  | 'wholeUnquoted'
  /** In a `javascript:` URL. */
  | 'percent'
  | 'styleElement'
  | 'xml'
  | 'xmlAttribute'
  | 'xmlComment'
  | 'cdata';

/** One step of keeping an author's text from ending the construct that it is inserted in. */
export type DelimiterGuard =
  // Around the guards of a language that is inside an attribute or a URL.
  | { readonly kind: 'decodeEntities' | 'encodeAmpersands' | 'encodePercents' }
  // A script's line comment is guarded as a string with no quote.
  | { readonly kind: 'quotedAttribute' | 'scriptString' | 'styleString'; readonly quote: string }
  | { readonly kind: 'unquotedAttribute' | 'styleUrl' | 'blockComment' }
  | { readonly kind: 'rawElement' | 'foreignElement'; readonly element: string }
  | { readonly kind: 'comment' | 'conditionalComment' | 'cdata' | 'declaration' };
