// A tile's output as an entry holds it.

import type { OutputContext } from '../../escape/contexts/output-context.js';
import { toScriptValue } from '../../escape/writers/script.js';
import { isWholeQuery, QueryString } from '../../escape/writers/url.js';
import type { ContextDependentMarkup } from '../../escape/writers/writer.js';
import { Authored, leavesOf, Markup, Mixed, Trusted } from '../../model/markup.js';
import { Printed } from '../../values/printed.js';
import { toText } from '../../values/text.js';
import { isPlainData } from './serialize.js';

/**
 * A piece of output: an author's text (`a`), trusted text (`t`), a query string (`q`), or data (`d`). Data that is not
 * a string has its JSON too.
 */
export type Part = readonly [kind: 'a' | 't' | 'q' | 'd', text: string, json?: string];

/** Output as JSON, with the data in it kept apart so that it can still be escaped in any output context. */
export function toParts(output: unknown): Part[] {
  return leavesOf(output).map((leaf): Part => {
    if (leaf instanceof Markup) return [leaf instanceof Authored ? 'a' : 't', toText(leaf)];
    if (isWholeQuery(leaf)) return ['q', toText(leaf)];
    return typeof leaf === 'string' ? ['d', leaf] : ['d', toText(leaf), jsonOf(leaf)];
  });
}

/** Captured output that has also been written for the top level of a page, which is where most of it goes. */
class Prewritten extends Mixed implements ContextDependentMarkup {
  constructor(
    parts: readonly unknown[],
    private readonly root: OutputContext,
    private readonly text: string,
  ) {
    super(parts);
  }

  partsAt(outputContext: OutputContext): readonly unknown[] {
    return outputContext === this.root ? [new Trusted(this.text)] : this.mixedParts;
  }
}

/**
 * `text` is the output as it is written at `root`. The parts alone could give other text, since they have lost how
 * their markup was nested.
 */
export function fromParts(parts: readonly Part[], root: OutputContext, text: string | undefined): Markup {
  const values = parts.map(valueOf);
  return text === undefined ? new Mixed(values) : new Prewritten(values, root, text);
}

function valueOf([kind, text, json]: Part): unknown {
  if (kind === 'a') return new Authored(text);
  if (kind === 't') return new Trusted(text);
  if (kind === 'q') return new QueryString(text, text);
  return json === undefined ? text : new Printed(text, JSON.parse(json));
}

/**
 * For data that may yet be written in a script. An instance of a class may hold secrets, so only its text is stored.
 */
function jsonOf(data: unknown): string {
  const isStorable = typeof data !== 'object' || data === null || data instanceof Printed || isPlainData(data);
  try {
    return toScriptValue(isStorable ? data : toText(data));
  } catch {
    // A value that has no JSON, such as one with a cycle, must not fail a page that never writes it in a script.
    return JSON.stringify(toText(data));
  }
}
