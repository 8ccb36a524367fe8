import { TileworkError } from '../../engine/model/errors.js';
import { locator } from '../../engine/model/position.js';
import type { ParseOptions } from '../../engine/tree/language.js';
import { readScriptlet } from '../../languages/jsp/scriptlets.js';
import { faultOf } from './app.js';

/** A template's text with a fault taken out, so that the parser can go on to the next. Positions stay as they were. */
export interface Repair {
  readonly text: string;
  /** The fault, and the others of its kind that went with it. */
  readonly faults: readonly TileworkError[];
  /** False if what was taken out may have decided what the template inserts. */
  readonly harmless: boolean;
}

/** Comments come first, so that nothing is found inside one. */
export const COMMENT = '<%--[^]*?--%>';
const REST_OF_TAG = String.raw`(?![\w.-])(?:"[^"]*"|'[^']*'|[^"'<>])*>?`;

export function repair(text: string, fault: TileworkError): Repair | undefined {
  const starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
  const offset = starts[fault.line! - 1]! + fault.column! - 1;
  const tag = /^<([\w.-]+:[\w.-]+)/.exec(text.slice(offset, offset + 200))?.[1];
  const only = (repaired: string, harmless = false): Repair => ({ text: repaired, faults: [fault], harmless });

  if (text.startsWith('<%@', offset)) return only(blank(text, offset, text.indexOf('%>', offset) + 2));
  if (text.startsWith('<%', offset) && fault.code === 'UNSUPPORTED') return withoutScriptlets(text, fault.file!);
  if (tag && fault.code === 'TAG_UNKNOWN') return withoutTags(text, tag, fault);
  if (fault.reason.endsWith('a tag that is not open')) return only(blank(text, offset, offset + 1));
  if (tag && (fault.code !== 'TEMPLATE_SYNTAX' || fault.reason.endsWith('is never closed')))
    return only(withoutElement(text, tag, offset));
  const start = text.lastIndexOf('${', offset);
  if (start < 0 || fault.code === 'TEMPLATE_SYNTAX') return undefined;
  const length = /^\$\{(?:'[^'\n]*'|[^}\n])+\}/.exec(text.slice(start, start + 2000))?.[0].length;
  if (length === undefined) return only(`${text.slice(0, start)}_${text.slice(start + 1)}`);
  return only(text.slice(0, start) + anyValue(text.slice(start, start + length)) + text.slice(start + length), true);
}

function blank(text: string, start = 0, end = text.length): string {
  return text.slice(0, start) + text.slice(start, end).replace(/[^\r\n]/g, ' ') + text.slice(end);
}

function anyValue(code: string): string {
  return `\${_${blank(code.slice(3, -1))}}`;
}

function withoutScriptlets(text: string, file: string): Repair {
  const options = { at: locator(file, text) } as ParseOptions;
  const faults: TileworkError[] = [];
  let harmless = true;
  const repaired = text.replace(new RegExp(`${COMMENT}|<%(?!@)[^]*?%>`, 'g'), (code, offset: number) => {
    const fault = !code.startsWith('<%--') && faultOf(() => readScriptlet(text, offset, options));
    if (!fault) return code;
    faults.push(fault);
    harmless &&= !/[{}]/.test(code);
    return code.startsWith('<%=') ? anyValue(code) : blank(code);
  });
  return { text: repaired, faults, harmless };
}

function tagsNamed(name: string): RegExp {
  return new RegExp(`${COMMENT}|(</?)${name.replaceAll('.', '\\.')}${REST_OF_TAG}`, 'g');
}

/** Without its colon a tag is text, and the expressions in its attributes are still read. */
function asText(tag: string): string {
  return tag.replace(':', '_');
}

function withoutTags(text: string, name: string, { code, reason, hint, file }: TileworkError): Repair {
  const at = locator(file!, text);
  const faults: TileworkError[] = [];
  // A misspelt tag of a library that we have may be a put.
  let harmless = !hint?.startsWith('Did you mean');
  const repaired = text.replace(tagsNamed(name), (tag, opening: string | undefined, offset: number) => {
    if (opening === '<') faults.push(new TileworkError(code, reason, { at: at(offset), hint }));
    harmless &&= opening !== '</';
    return opening ? asText(tag) : tag;
  });
  return { text: repaired, faults, harmless };
}

function withoutElement(text: string, name: string, start: number): string {
  let depth = 0;
  return text.replace(tagsNamed(name), (tag, opening: string | undefined, offset: number) => {
    if (!opening || (depth === 0 && offset !== start)) return tag;
    if (!tag.endsWith('/>')) depth += opening === '<' ? 1 : -1;
    return offset === start || depth === 0 ? asText(tag) : tag;
  });
}
