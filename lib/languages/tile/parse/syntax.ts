// A .tile template as its parser gives it. Only what has a meaning on the server is an element: all other HTML is text.
// Offsets are into the file.

import type { TileworkError } from '../../../engine/plugin.js';
import type { Binding, Script } from '../javascript/nodes.js';

export type Content = Text | Interpolation | Element | EndOfHead;

/** A piece of text or of an attribute's value. */
export type Part = Text | Interpolation;

export interface Text {
  readonly kind: 'text';
  readonly text: string;
}

/** A `${…}` that is the server's. */
export interface Interpolation {
  readonly kind: 'interpolation';
  readonly start: number;
  readonly end: number;
  /** An error is thrown only if the expression turns out to count: a later `t:raw` in its tag makes it text. */
  readonly script: Script | TileworkError;
  readonly place: Place;
}

/** Where a value is written: in text or an ordinary attribute, in a script's code, or in another language. */
export type Place = 'text' | 'code' | 'other';

/** The point before `</head>`. */
export interface EndOfHead {
  readonly kind: 'endOfHead';
  readonly start: number;
}

export interface Attribute {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** The white space before it. */
  readonly space: string;
  /** Its name as parts, which may hold an expression. */
  readonly nameParts: readonly Part[];
  /** What stands between its name and its value, less the quote: an `=`, and any white space. */
  readonly equals: string;
  readonly quote: string;
  /** Undefined for a name alone. */
  readonly value: readonly Part[] | undefined;
}

export interface Element {
  readonly kind: 'element';
  /** `html` is sent to the browser, `component` is `<x-…>`, and the others are `<t:…>`. */
  readonly type: 'html' | 'component' | 'group' | 'slot' | 'assets';
  /** As it is written. */
  readonly name: string;
  readonly start: number;
  /** The start tag up to its attributes, and from their end. */
  readonly opening: readonly Part[];
  readonly closing: string;
  /** Without the directives. */
  readonly attributes: readonly Attribute[];
  readonly directives: Directives;
  /** True if a tool has been told of an error in its start tag, and that part has been left out. */
  readonly hasErrors: boolean;
  /** Empty for HTML without directives, whose content and end tag follow it as if they were beside it. */
  readonly children: Content[];
  endTag: readonly Part[];
}

/** The `t:` attributes of an element, by their names. */
export interface Directives {
  if?: Script;
  'else-if'?: Script;
  else?: true;
  for?: Binding;
  let?: Binding[];
  attrs?: Script;
  slot?: string;
  fragment?: readonly Part[];
  asset?: string;
  preparer?: string;
  cache?: string;
  'cache-key'?: Script;
  timeout?: string;
  fallback?: string | Script;
  raw?: true;
  setup?: true;
}

export interface Template {
  /** The constants of `<script t:setup>`. */
  readonly setup: readonly Binding[];
  readonly content: readonly Content[];
  /** Whether it has a `<t:assets>` for the slot `head`. */
  readonly hasHeadSlot: boolean;
  readonly notes: Notes;
}

/** What only `tilework check` needs. */
export interface Notes {
  /** The stretches of text and of tags that hold no code, and are not under `t:raw`. */
  readonly prose: readonly { readonly text: string; readonly start: number }[];
  readonly slotLookalikes: readonly SlotLookalike[];
}

/** A child of a component that seems to fill a slot and does not: `slot="name"`, or a `<t:slot name>` with content. */
export interface SlotLookalike {
  readonly spelling: 'attribute' | 'element';
  readonly name: string;
  readonly start: number;
  /** The name of the component's element. */
  readonly parent: string;
}

export function isBlank(content: Content): boolean {
  return content.kind === 'text' && !/[^\t\n\f\r ]/.test(content.text);
}

/** The text of some parts, if they hold no expression. */
export function plainText(parts: readonly Part[]): string | undefined {
  const texts = parts.filter((part) => part.kind === 'text');
  return texts.length === parts.length ? texts.map(({ text }) => text).join('') : undefined;
}

/** The expression that is all of a value, if one is. */
export function onlyInterpolation(parts: readonly Part[] | undefined): Interpolation | undefined {
  const [first] = parts ?? [];
  return parts?.length === 1 && first?.kind === 'interpolation' ? first : undefined;
}
