// Lowers the start tag of an element that is sent to the browser.

import {
  ambient,
  assetUrlOf,
  call,
  constant,
  escapeHtml,
  isPresent,
  join,
  refusePromise,
  variable,
  XML,
  type Expression,
  type Node,
} from '../../../engine/plugin.js';
import { toBeConverted } from '../javascript/translate.js';
import { decodeAttribute } from '../parse/entities.js';
import {
  onlyInterpolation,
  plainText,
  type Attribute,
  type Element,
  type Interpolation,
  type Part,
} from '../parse/syntax.js';
import { isBooleanAttribute, isUntilFound, styleValue, tidyClassNames, wholeStyle } from '../runtime/attributes.js';
import { remainingAttributes, spreadOf, takeAttribute, type SpreadTarget } from '../runtime/spread.js';
import { attributeValue } from '../runtime/values.js';
import { classCode } from './classes.js';
import { lowerInterpolation, lowerOutput, lowerScript, printed, type Print } from './expressions.js';
import { assign, code, finished, joinTexts, output, text, when } from './nodes.js';
import type { Scope } from './scope.js';

const LINKED_ASSET = /\b(?:stylesheet|modulepreload|preload)\b/i;

export function lowerStartTag(element: Element, scope: Scope): Node[] {
  const { opening, closing, attributes, directives } = element;
  const own = (attribute: Attribute): Node[] => lowerAttribute(attribute, element, scope);
  const lowered = directives.attrs
    ? withSpread(element, lowerScript(directives.attrs, scope), scope)
    : attributes.flatMap(own);
  return [...lowerParts(opening, scope), ...lowered, text(closing)];
}

export function lowerParts(parts: readonly Part[], scope: Scope, print?: Print): Node[] {
  return parts.map((part) => (part.kind === 'text' ? text(part.text) : lowerOutput(part, scope, print)));
}

function lowerAttribute(attribute: Attribute, element: Element, scope: Scope): Node[] {
  const { name, space, nameParts, equals, quote, value } = attribute;
  const key = name.toLowerCase();
  if (!value) return [text(space), ...lowerParts(nameParts, scope)];

  const plainValue = plainText(value);
  const whole = onlyInterpolation(value);
  if (key === 'class' && plainValue === undefined) return lowerClass(attribute, [], scope);
  if (whole && plainText(nameParts) !== undefined) return lowerWholeValue(attribute, whole, scope);

  const parts = lowerParts(value, scope, key === 'style' ? styleValue : undefined);
  const asWritten = [text(space), ...lowerParts(nameParts, scope), text(equals + quote), ...parts, text(quote)];
  const isMapped = plainValue !== undefined && isAssetPath(key, element);
  return isMapped ? withAssetUrl(attribute, decodeAttribute(plainValue), asWritten, scope) : asWritten;
}

/** The attribute around a value, which has quotes even if its author wrote none. */
function around({ space, name, equals, quote }: Attribute, value: Node): Node[] {
  return [text(`${space}${name}${equals || '='}${quote || '"'}`), value, text(quote || '"')];
}

/** `name="${value}"`, which may come to nothing. */
function lowerWholeValue(attribute: Attribute, part: Interpolation, scope: Scope): Node[] {
  const { space, name } = attribute;
  const key = name.toLowerCase();
  const at = scope.source.at(part.start);
  const kept = scope.lowering.newVariable();
  const lowered = lowerInterpolation(part, scope, true);
  const value = variable(kept);
  const written = around(attribute, output(printed(part, value, attributeValue), at));

  if (scope.source.root !== XML && isBooleanAttribute(key)) {
    const bare = when(call(refusePromise, value), [text(space + name)], at);
    return [assign(kept, lowered, at), key === 'hidden' ? when(call(isUntilFound, value), written, at, [bare]) : bare];
  }
  return [
    assign(kept, key === 'style' ? call(wholeStyle, toBeConverted(lowered)) : lowered, at),
    when(call(isPresent, value), written, at),
  ];
}

/** `more` gives escaped names that come after the element's own. */
function lowerClass(attribute: Attribute, more: readonly Expression[], scope: Scope): Node[] {
  const at = scope.source.at(attribute.start);
  const inQuotes = (written: string): string => (attribute.quote === '' ? written.replaceAll('"', '&#034;') : written);
  const own = classCode(attribute.value ?? [], scope, inQuotes, (names) => call(escapeHtml, names));
  const names = scope.lowering.newVariable();
  return [
    assign(names, call(tidyClassNames, join([own, ...more])), at),
    when(variable(names), around(attribute, finished(variable(names), at)), at),
  ];
}

/** The element's attributes, each of which the object may replace in its place, and then the rest of the object's. */
function withSpread(element: Element, object: Expression, scope: Scope): Node[] {
  const { lowering, source } = scope;
  const at = source.at(element.start);
  // A name that comes from data is that of a harmless element, for which `z` stands.
  const name = plainText(element.opening) === undefined ? 'z' : element.name.toLowerCase();
  const target: SpreadTarget = { element: name, root: source.root, at };
  const spread = lowering.newVariable();
  const taken = lowering.newVariable();
  const writeTaken = (space: string): Node => when(variable(taken), [text(space), finished(variable(taken), at)], at);

  const own = element.attributes.flatMap((attribute) => {
    const key = attribute.name.toLowerCase();
    const take = call(takeAttribute, variable(spread), constant(key));
    if (key === 'class') return lowerClass(attribute, [constant(' '), take], scope);
    const unreplaced = joinTexts(lowerAttribute(attribute, element, scope));
    return [
      assign(taken, take, at),
      when(code`${variable(taken)} === undefined`, unreplaced, at, [writeTaken(attribute.space)]),
    ];
  });
  return [
    assign(spread, call(spreadOf, ambient('render'), toBeConverted(object), constant(target)), at),
    ...own,
    assign(taken, call(remainingAttributes, variable(spread)), at),
    writeTaken(' '),
  ];
}

function isAssetPath(key: string, { name, attributes, directives }: Element): boolean {
  if (directives.asset === undefined) return false;
  if (name.toLowerCase() === 'script') return key === 'src';
  const relation = attributes.find((attribute) => attribute.name.toLowerCase() === 'rel')?.value;
  return key === 'href' && LINKED_ASSET.test(plainText(relation ?? []) ?? '');
}

/** A path that the option `assetUrl` leaves alone stays as its author wrote it. */
function withAssetUrl(attribute: Attribute, path: string, asWritten: Node[], scope: Scope): Node[] {
  const at = scope.source.at(attribute.start);
  const url = scope.lowering.newVariable();
  return [
    assign(url, call(assetUrlOf, ambient('render'), constant(path)), at),
    when(
      code`${variable(url)} === ${constant(path)}`,
      joinTexts(asWritten),
      at,
      around(attribute, output(variable(url), at)),
    ),
  ];
}
