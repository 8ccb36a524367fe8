// A string literal in an expression was written by the template's author, so it is markup and not data.

import { isListedScheme } from '../escape/writers/schemes.js';
import { authoredUrl, schemeOf } from '../escape/writers/url.js';
import { asPart, Authored, mixed } from '../model/markup.js';
import type { Position } from '../model/position.js';
import { call, callWith, conditional, constant, mapChildren, type Expression } from './expression.js';
import type { Node } from './node.js';

/** The same value, but with the strings that the author wrote in it kept as Markup. */
export function asMarkup(value: Expression): Expression {
  if (isCollection(value)) return withAuthoredUrls(value);
  if (!isAuthored(value)) return value;
  if (value.kind === 'constant') return constant(new Authored(String(value.value)));
  if (value.kind === 'conditional') return conditional(value.test, asMarkup(value.yes), asMarkup(value.no));
  const parts = flatParts(value).map((part) => (isAuthored(part) ? asMarkup(part) : call(asPart, part)));
  return callWith({ joinsMarkup: true }, mixed, ...parts);
}

/** Writes a value. What the author wrote in it becomes text, so `${on ? 'class="on"' : ''}` works in a tag. */
export function outputOf(value: Expression, at: Position): Node[] {
  if (!isAuthored(value)) return [{ kind: 'output', value, at }];
  if (value.kind === 'constant') return value.value === '' ? [] : [{ kind: 'text', text: String(value.value) }];
  if (value.kind !== 'conditional') return flatParts(value).flatMap((part) => outputOf(part, at));
  const branches = [{ test: value.test, body: outputOf(value.yes, at), at }];
  return [{ kind: 'if', branches, otherwise: outputOf(value.no, at) }];
}

function isCollection(value: Expression): boolean {
  return value.kind === 'list' || (value.kind === 'call' && value.makesMap === true);
}

/**
 * The strings of a list or a map stay plain, because functions and scripts are given them. Only a URL that would be
 * blocked as data is marked as the author's.
 */
function withAuthoredUrls(value: Expression): Expression {
  if (isCollection(value)) return mapChildren(value, withAuthoredUrls);
  if (value.kind !== 'constant' || typeof value.value !== 'string') return value;
  const scheme = /^[\w+.-]+:\/\/|^javascript:/i.test(value.value) ? schemeOf(value.value) : undefined;
  return scheme && !isListedScheme(scheme, 'link', []) ? call(authoredUrl, value) : value;
}

function flatParts(value: Expression): Expression[] {
  return value.kind === 'join' ? value.parts.flatMap(flatParts) : [value];
}

function isAuthored(value: Expression): boolean {
  if (value.kind === 'conditional') return isAuthored(value.yes) || isAuthored(value.no);
  // A join of values alone is Markup too, since any of them may be.
  return value.kind === 'constant' ? typeof value.value === 'string' : value.kind === 'join';
}
