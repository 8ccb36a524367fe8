// Carries out an escape plan for data. The functions are chosen once for each plan, and not for each value.

import { toText } from '../../values/text.js';
import { isNameCheck, writesLiteral, type Encoding, type EscapePlan, type Wrapper } from '../plans/escape-plan.js';
import { reportBlocked } from './blocked.js';
import { filtersOf } from './filters.js';
import { HARMLESS_TEXT_TESTS } from './harmless-text.js';
import {
  escapeCdata,
  escapeComment,
  escapeCommentEnd,
  escapeHtml,
  escapeUnquoted,
  escapeXml,
  escapeXmlAttribute,
  escapeXmlComment,
  toEntity,
} from './html.js';
import { checkName } from './name.js';
import {
  escapeScriptInert,
  escapeScriptString,
  escapeScriptTemplate,
  mapJsonStrings,
  reservedEscaper,
  toScriptValue,
  toUnicodeEscape,
} from './script.js';
import { escapeStyleElement, escapeStyleInert, escapeStyleString, toStyleEscape } from './style.js';
import type { Escaper, Writer } from './types.js';
import { AuthoredUrl, encodeQuery, encodeSrcsetUrl, encodeWholeQuery, isWholeQuery } from './url.js';

const NO_SCHEMES: readonly string[] = [];

/** Each of the other encodings is a filter, or writes a JSON literal. */
const ENCODINGS: Partial<Record<Encoding, Escaper>> = {
  scriptLine: escapeScriptString,
  scriptString: escapeScriptString,
  scriptTemplate: escapeScriptTemplate,
  scriptInert: escapeScriptInert,
  // `//` would begin a comment.
  scriptRegexp: (text) => escapeScriptInert(text) || '(?:)',
  styleString: escapeStyleString,
  styleInert: escapeStyleInert,
  srcsetUrl: encodeSrcsetUrl,
};

const WRAPPERS: Record<Wrapper, Escaper> = {
  html: escapeHtml,
  comment: escapeComment,
  unquoted: escapeUnquoted,
  // With nothing after `=`, the next attribute would become the value.
  wholeUnquoted: (text) => escapeUnquoted(text) || '""',
  percent: (text) => text.replaceAll('%', '%25'),
  styleElement: escapeStyleElement,
  xml: escapeXml,
  xmlAttribute: escapeXmlAttribute,
  xmlComment: escapeXmlComment,
  cdata: escapeCdata,
};

/** The function that writes data by a plan. It must not be given Markup. */
export function dataWriterOf(plan: EscapePlan): Writer {
  const writerOf = writesLiteral(plan.encoding) ? literalWriterOf : textWriterOf;
  const write = writerOf(plan);
  const otherChecks = plan.checks.filter(({ kind }) => kind !== 'query');
  if (otherChecks.length === plan.checks.length) return write;
  // In a query, a value that is a whole query string keeps its `&` and `=`.
  const writeEncoded = writerOf({ ...plan, checks: otherChecks });
  return (value, target, at) =>
    isWholeQuery(value) ? writeEncoded(encodeWholeQuery(String(value)), target, at) : write(value, target, at);
}

function textWriterOf(plan: EscapePlan): Writer {
  const escape = chain([...encodersOf(plan), ...wrappersOf(plan)]);
  const filters = filtersOf(plan);
  if (filters.length === 0) return (value) => escape(typeof value === 'string' ? value : toText(value));
  return (value, target, at) => {
    let text = typeof value === 'string' ? value : toText(value);
    for (const { apply, kind, urlCheck } of filters) {
      const filtered = apply(text, target ? target.environment.urlSchemes : NO_SCHEMES);
      if (filtered === text || (urlCheck && value instanceof AuthoredUrl && value.passes(urlCheck))) continue;
      if (target) reportBlocked(target, at, kind, text);
      text = filtered;
    }
    return escape(text);
  };
}

function literalWriterOf(plan: EscapePlan): Writer {
  const escapers = wrappersOf(plan);
  if (plan.reserved) {
    const escapeReserved = reservedEscaper(plan.reserved);
    escapers.unshift((json) => mapJsonStrings(json, escapeReserved));
  }
  const escape = chain(escapers);
  const isHarmless = HARMLESS_TEXT_TESTS[plan.encoding];
  if (!isHarmless) return (value) => escape(toScriptValue(value));
  return (value) => {
    const text = toText(value);
    return escape(isHarmless(text) ? text : toScriptValue(value));
  };
}

/** One escaper that applies all of these in order. */
export function chain(escapers: readonly Escaper[]): Escaper {
  if (escapers.length === 0) return (text) => text;
  return escapers.reduce((first, second) => (text) => second(first(text)));
}

/** What makes text a piece of the language. */
function encodersOf({ checks, encoding, reserved }: EscapePlan): Escaper[] {
  const escapers: Escaper[] = [];
  for (const check of checks) {
    if (isNameCheck(check)) escapers.push((text) => checkName(check, text));
    else if (check.kind === 'query') escapers.push(encodeQuery);
  }
  const encode = ENCODINGS[encoding];
  if (encode) escapers.push(encode);
  if (reserved) escapers.push(reservedEscaper(reserved));
  return escapers;
}

/** What makes a piece of the language fit what surrounds it. */
function wrappersOf({ encoding, escapesFirstCharacter, wrappers, inConditionalComment }: EscapePlan): Escaper[] {
  const escapers = wrappers.map((wrapper) => WRAPPERS[wrapper]);
  if (escapesFirstCharacter) {
    // Ordinary text has only entities for escapes. That must come after the first wrapper, which would escape its `&`.
    const isOrdinaryText = encoding === '' || encoding === 'srcsetUrl';
    if (isOrdinaryText) escapers.splice(1, 0, (text) => text.replace(/^[\w\s/!#;-]/, toEntity));
    else escapers.unshift(firstCharacterEscaper(encoding));
  }
  if (inConditionalComment) escapers.push(escapeCommentEnd);
  return escapers;
}

/** Rewrites the start of a script or of CSS so that it means the same, but cannot complete a delimiter before it. */
function firstCharacterEscaper(encoding: Encoding): Escaper {
  if (writesLiteral(encoding)) return (text) => ` ${text}`;
  if (encoding === 'styleValue' || encoding === 'styleDeclarations') return (text) => text && ` ${text}`;
  const escape = encoding.startsWith('script') ? toUnicodeEscape : toStyleEscape;
  return (text) => text.replace(/^[\w/!#; -]/, escape);
}
