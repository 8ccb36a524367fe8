import type { Position } from '../../model/position.js';
import type { RenderState } from '../../render/state.js';
import { toText } from '../../values/text.js';
import { writesLiteral, type Encoding, type EscapePlan, type Wrapper } from '../contexts/escape-plan.js';
import { reportBlocked } from './blocked.js';
import { filtersOf } from './filters.js';
import { HARMLESS } from './harmless-text.js';
import {
  escapeCdata,
  escapeComment,
  escapeCommentEnd,
  escapeHtml,
  escapeUnquoted,
  escapeXml,
  toEntity,
} from './html.js';
import { checkName } from './name.js';
import {
  escapeScriptInert,
  escapeScriptString,
  escapeScriptTemplate,
  mapJsonStrings,
  reserving,
  toScriptValue,
  toUnicodeEscape,
} from './script.js';
import { escapeStyleElement, escapeStyleInert, escapeStyleString, toStyleEscape } from './style.js';
import { encodeQuery, encodeSrcsetUrl, OwnUrl } from './url.js';

export type Step = (text: string) => string;

/**
 * Gives the text of a value at one place. With `render`, its container's `urlSchemes` are allowed, and a blocked value
 * is reported with the position `at`. `before` is what has been written but has not yet been given to the render.
 */
export type Writer = (value: unknown, render?: RenderState, at?: Partial<Position>, before?: string) => string;

const NO_SCHEMES: readonly string[] = [];

/** The others are filters, or take a value that need not be text. */
const ENCODINGS: Partial<Record<Encoding, Step>> = {
  scriptLine: escapeScriptString,
  scriptString: escapeScriptString,
  scriptTemplate: escapeScriptTemplate,
  scriptInert: escapeScriptInert,
  scriptRegexp: (text) => escapeScriptInert(text) || '(?:)',
  styleString: escapeStyleString,
  styleInert: escapeStyleInert,
  srcsetUrl: encodeSrcsetUrl,
};

const WRAPPERS: Record<Wrapper, Step> = {
  html: escapeHtml,
  comment: escapeComment,
  unquoted: escapeUnquoted,
  // With nothing after `=`, the next attribute would become the value.
  wholeUnquoted: (text) => escapeUnquoted(text) || '""',
  percent: (text) => text.replaceAll('%', '%25'),
  styleElement: escapeStyleElement,
  xml: escapeXml,
  // XML 1.0, section 3.3.3: a parser turns these into spaces.
  xmlAttribute: (text) => escapeXml(text).replace(/[\t\n\r]/g, toEntity),
  xmlComment: (text) => escapeXml(text).replace(/^-|-(?=-|$)/g, toEntity),
  cdata: escapeCdata,
};

/** Rewrites the first character so that it means the same, but cannot complete a delimiter. */
function guardFor(encoding: Encoding): Step {
  if (encoding === '' || encoding === 'srcsetUrl') return (text) => text.replace(/^[\w\s/!#;-]/, toEntity);
  if (writesLiteral(encoding)) return (text) => ` ${text}`;
  if (encoding === 'styleValue' || encoding === 'styleDeclarations') return (text) => text && ` ${text}`;
  const escape = encoding.startsWith('script') ? toUnicodeEscape : toStyleEscape;
  return (text) => text.replace(/^[\w/!#; -]/, escape);
}

export function chain(steps: readonly Step[]): Step {
  return steps.length === 0 ? (text) => text : steps.reduce((before, step) => (text) => step(before(text)));
}

/** The steps that make a piece of the language fit what surrounds it. */
function wrappingOf({ encoding, guarded, wrappers, inComment }: EscapePlan): Step[] {
  const steps = wrappers.map((wrapper) => WRAPPERS[wrapper]);
  // An entity is the guard of plain text, and so must come after the step that would escape it.
  if (guarded) steps.splice(encoding === '' || encoding === 'srcsetUrl' ? 1 : 0, 0, guardFor(encoding));
  return inComment ? [...steps, escapeCommentEnd] : steps;
}

/** The steps that make text a piece of the language. */
function encodingOf({ checks, encoding, reserved }: EscapePlan): Step[] {
  const steps = checks.flatMap((check): Step[] => {
    if ('begun' in check) return [(text) => checkName(check, text)];
    return check.kind === 'query' ? [encodeQuery] : [];
  });
  const encode = ENCODINGS[encoding];
  if (encode) steps.push(encode);
  return reserved ? [...steps, reserving(reserved)] : steps;
}

function literalEscaperOf(plan: EscapePlan): Writer {
  const reserve = plan.reserved ? reserving(plan.reserved) : undefined;
  const inStrings: Step[] = reserve ? [(json) => mapJsonStrings(json, reserve)] : [];
  const finish = chain([...inStrings, ...wrappingOf(plan)]);
  const isHarmless = HARMLESS[plan.encoding];
  if (!isHarmless) return (value) => finish(toScriptValue(value));
  return (value) => {
    const text = toText(value);
    return finish(isHarmless(text) ? text : toScriptValue(value));
  };
}

/** The function that writes data by a plan. */
export function escaperOf(plan: EscapePlan): Writer {
  if (writesLiteral(plan.encoding)) return literalEscaperOf(plan);
  const escape = chain([...encodingOf(plan), ...wrappingOf(plan)]);
  const filters = filtersOf(plan);
  if (filters.length === 0) return (value) => escape(typeof value === 'string' ? value : toText(value));
  return (value, render, at) => {
    let text = typeof value === 'string' ? value : toText(value);
    for (const { apply, blocks, urlCheck } of filters) {
      const passed = apply(text, render ? render.environment.urlSchemes : NO_SCHEMES);
      if (passed === text || (urlCheck && value instanceof OwnUrl && value.passes(urlCheck))) continue;
      if (render) reportBlocked(render, at, blocks, text);
      text = passed;
    }
    return escape(text);
  };
}
