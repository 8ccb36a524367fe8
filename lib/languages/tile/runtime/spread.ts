// `t:attrs`: the attributes of an element, or the props of a component, from an object.

import {
  afterText,
  contentOfAttribute,
  describeValue,
  escapeHtml,
  failExpression,
  isMapObject,
  Markup,
  planOf,
  refusePromise,
  withLookahead,
  writerFor,
  writesLiteral,
  XML,
  type OutputContext,
  type Position,
  type RenderState,
  type Written,
} from '../../../engine/plugin.js';
import { classNames, isBooleanAttribute, isUntilFound, tidyClassNames, wholeStyle } from './attributes.js';
import { WRITTEN, type Props } from './props.js';
import { attributeValue, scriptValue } from './values.js';

export interface SpreadEntry {
  readonly name: string;
  readonly value: unknown;
  /** Undefined if the name is data. */
  readonly written: Written | undefined;
}

/** The element that has a `t:attrs`. */
export interface SpreadTarget {
  /** In lower case. */
  readonly element: string;
  readonly root: OutputContext;
  readonly at: Position;
}

/** By lower-case name, each attribute as finished text, or `''` for one that is left out. `class` has its names alone. */
export type Spread = Map<string, string>;

/** HTML standard, "Attributes", less what would begin a tag. */
const ATTRIBUTE_NAME = /^[^\s"'<>/=`\p{Cc}]+$/u;

/** What runs as a script or holds a document, and what says where a script comes from or how it is read. */
const ACTIVE_LANGUAGES = ['script', 'likelyScript', 'html'];
const ACTIVE_ATTRIBUTES = /^(?:script (?:src|href|xlink:href|type)|base href|meta http-equiv)$/;

/** Data can give ever new names. */
const MAX_KNOWN_ATTRIBUTES = 2000;
const VALUE_CONTEXTS = new Map<string, OutputContext>();

export function spreadEntries(object: unknown): SpreadEntry[] {
  if (object == null || object === false) return [];
  if (typeof refusePromise(object) !== 'object' || Array.isArray(object) || object instanceof Markup)
    failExpression(`t:attrs needs an object, and not ${describeValue(object)}`, 'Write it as t:attrs="{ id, title }".');
  const asWritten = (object as Props)[WRITTEN];
  const entries = isMapObject<string>(object) ? [...object] : Object.entries(object);
  return entries.map(([name, value]) => {
    const prop = asWritten?.get(name);
    return { name: String(name), value, written: prop && Object.is(prop.value, value) ? prop.written : undefined };
  });
}

export function spreadOf(render: RenderState, object: unknown, target: SpreadTarget): Spread {
  const spread: Spread = new Map();
  for (const entry of spreadEntries(object)) {
    const key = entry.name.toLowerCase();
    checkName(entry, key, target.element);
    spread.set(key, key === 'class' ? escapeHtml(classNames(entry.value)) : attributeText(render, entry, key, target));
  }
  return spread;
}

/** Removes and returns what replaces an attribute of the element's own. Undefined if nothing does. */
export function takeAttribute(spread: Spread, key: string): string | undefined {
  const text = spread.get(key);
  spread.delete(key);
  return text;
}

/** The attributes that follow the element's own. */
export function remainingAttributes(spread: Spread): string {
  const names = tidyClassNames(spread.get('class') ?? '');
  if (spread.has('class')) spread.set('class', names && `class="${names}"`);
  return [...spread.values()].filter(Boolean).join(' ');
}

/** For a component, whose own `class` is joined with the object's. */
export function withOwnClass(entries: SpreadEntry[], own: unknown): SpreadEntry[] {
  return entries.map((entry) => {
    if (entry.name !== 'class') return entry;
    return { name: 'class', value: tidyClassNames(classNames([own, entry.value])), written: 'expression' };
  });
}

function checkName({ name, written }: SpreadEntry, key: string, element: string): void {
  if (!ATTRIBUTE_NAME.test(key)) failExpression(`t:attrs has ${describeValue(name)} for the name of an attribute`);
  if (written) return;
  const { language } = contentOfAttribute(element, key);
  if (!ACTIVE_LANGUAGES.includes(language) && !ACTIVE_ATTRIBUTES.test(`${element} ${key}`)) return;
  const hint = `Write ${name}="…" on the element, or on the component whose ...rest it is.`;
  failExpression(`Data cannot name the attribute "${name}", which can run a script`, hint);
}

function attributeText(render: RenderState, entry: SpreadEntry, key: string, target: SpreadTarget): string {
  const { name, value, written } = entry;
  const isHtml = target.root !== XML;
  if (written === 'name' && isHtml) return name;
  if (!(written instanceof Markup)) {
    if (isHtml && isBooleanAttribute(key) && !isUntilFound(value)) return refusePromise(value) ? name : '';
    if (value == null) return '';
  }
  const context = contextOfValue(key, target);
  const printed = written instanceof Markup ? written : valueFor(key, value, context);
  return printed === undefined ? '' : `${name}="${writerFor(context)(printed, render, target.at)}"`;
}

function valueFor(key: string, value: unknown, context: OutputContext): unknown {
  if (key === 'style') return wholeStyle(value);
  return writesLiteral(planOf(context)?.encoding ?? '') ? scriptValue(value) : attributeValue(value);
}

function contextOfValue(key: string, { element, root }: SpreadTarget): OutputContext {
  const opening = `<${element} ${key}="`;
  const known = VALUE_CONTEXTS.get(root.key + opening);
  if (known) return known;
  const context = withLookahead(afterText(root, opening), '"');
  if (VALUE_CONTEXTS.size >= MAX_KNOWN_ATTRIBUTES) VALUE_CONTEXTS.clear();
  VALUE_CONTEXTS.set(root.key + opening, context);
  return context;
}
