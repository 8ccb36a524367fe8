// A writer gives the text of any value in one output context. What it does depends on who wrote the value:
//
//   Data            is filtered and escaped by the context's plan: data.ts, with a file for each language.
//   Markup          is cut into segments: segments.ts. The author's text in it has only its delimiters escaped
//                   (delimiter-guard.ts), and each value in it goes to the writer of its own context.
//   Trusted text    is written as it is.
//
// Compiled code calls a writer for every value of a page, so the common cases here come first and allocate nothing.

import { Authored, LazyMarkup, Markup, Mixed, Trusted } from '../../model/markup.js';
import type { Position } from '../../model/position.js';
import { toText } from '../../values/text.js';
import { undecidedContext } from '../contexts/describe.js';
import { dropsLineBreak, HTML, PLAIN, planOf, type OutputContext } from '../contexts/output-context.js';
import type { EscapePlan } from '../plans/escape-plan.js';
import { dataWriterOf } from './data.js';
import { escapeHtml } from './html.js';
import { keepingLineBreak } from './line-break.js';
import { unescapedSegments, writePieces } from './nonce.js';
import { segmentsOf, type Segment } from './segments.js';
import type { Writer, WriteTarget } from './types.js';

const writers = new WeakMap<OutputContext, Writer>();

/** Throws if the context has no escape plan. */
export function writerFor(context: OutputContext): Writer {
  if (context === HTML) return writeHtml;
  let writer = writers.get(context);
  if (!writer) {
    writer = createWriter(context);
    writers.set(context, writer);
  }
  return writer;
}

/** The writer for HTML text. */
export function writeHtml(value: unknown, target?: WriteTarget, at?: Partial<Position>): string {
  if (typeof value === 'string') return escapeHtml(value);
  if (typeof value === 'number') return `${value}`;
  return value instanceof Markup ? writeMarkup(value, HTML, target, at) : escapeHtml(toText(value));
}

function createWriter(context: OutputContext): Writer {
  const plan = planOf(context);
  if (!plan) throw undecidedContext(context);
  if (needsOnlyEntities(plan) && dropsLineBreak(context) === 'never') {
    // Most attributes are of this kind, so they get a writer as direct as `writeHtml`.
    return (value, target, at) => {
      if (typeof value === 'string') return escapeHtml(value);
      if (typeof value === 'number') return `${value}`;
      return value instanceof Markup ? writeMarkup(value, context, target, at) : escapeHtml(toText(value));
    };
  }
  const writeData = keepingLineBreak(dataWriterOf(plan), context);
  return (value, target, at, pendingText) =>
    value instanceof Markup
      ? writeMarkup(value, context, target, at, pendingText)
      : writeData(value, target, at, pendingText);
}

function needsOnlyEntities(plan: EscapePlan): boolean {
  const { checks, encoding, escapesFirstCharacter, wrappers, inConditionalComment } = plan;
  if (checks.length > 0 || encoding !== '' || escapesFirstCharacter || inConditionalComment) return false;
  return wrappers.length === 1 && wrappers[0] === 'html';
}

/** A Mixed whose parts depend on the context in which it is written. */
export interface ContextDependentMarkup {
  partsAt(context: OutputContext): readonly unknown[];
}

function dependsOnContext(markup: Mixed): markup is Mixed & ContextDependentMarkup {
  return 'partsAt' in markup;
}

/** Markup that is being written, and how far that has come. */
interface OpenMarkup {
  readonly parts: readonly unknown[];
  readonly segments: readonly Segment[];
  index: number;
  /** The position of the next value, as near as it is known. */
  at: Partial<Position> | undefined;
}

function segmentsFor(context: OutputContext, parts: readonly unknown[], target: WriteTarget | undefined): Segment[] {
  const needsNonceAlone = context === PLAIN && target?.nonce && target.environment.compat;
  return needsNonceAlone ? unescapedSegments(parts) : segmentsOf(context, parts);
}

function openMarkup(
  markup: Markup,
  context: OutputContext,
  target: WriteTarget | undefined,
  at: OpenMarkup['at'],
): OpenMarkup {
  if (markup instanceof LazyMarkup) return openMarkup(markup.resolve(), context, target, at);
  if (markup instanceof Mixed) {
    const parts = dependsOnContext(markup) ? markup.partsAt(context) : markup.mixedParts;
    return { parts, segments: segmentsFor(context, parts, target), index: 0, at };
  }
  if (markup instanceof Authored) return { parts: [], segments: segmentsFor(context, [markup], target), index: 0, at };
  const text = markup.toString();
  if (markup instanceof Trusted) {
    // Even for trusted text, an unquoted attribute must not be left without a value.
    return { parts: [], segments: text === '' ? segmentsOf(context, []) : [text], index: 0, at };
  }
  // The text of any other kind of Markup is data.
  return { parts: [text], segments: segmentsOf(context, [text]), index: 0, at };
}

/**
 * Markup that is a part of other markup is written by itself, and must end in the context in which it begins. A
 * variable that a loop appends to nests as deep as the loop is long, so this keeps a stack and does not recurse.
 */
function writeMarkup(
  markup: Markup,
  context: OutputContext,
  target: WriteTarget | undefined,
  at: OpenMarkup['at'],
  pendingText = '',
): string {
  if (markup instanceof Trusted && markup.trustedText !== '') return markup.trustedText;
  const stack = [openMarkup(markup, context, target, at)];
  let text = '';
  for (let open = stack[0]; open; open = stack.at(-1)) {
    const part = open.parts[open.index];
    const segment = open.segments[open.index];
    open.index++;
    if (segment === undefined) {
      stack.pop();
    } else if (typeof segment === 'string' || Array.isArray(segment)) {
      text += typeof segment === 'string' ? segment : writePieces(segment, target, open.at);
      if (part instanceof Authored) open.at = part.nextAt ?? open.at;
    } else if (part instanceof Markup) {
      stack.push(openMarkup(part, segment, target, open.at));
    } else {
      text += segment === HTML ? writeHtml(part) : writerFor(segment)(part, target, open.at, pendingText + text);
    }
  }
  return text;
}
