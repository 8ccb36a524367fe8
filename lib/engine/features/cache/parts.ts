import type { OutputContext } from '../../escape/contexts/output-context.js';
import { toScriptValue } from '../../escape/writers/script.js';
import { isWholeQuery, Query } from '../../escape/writers/url.js';
import type { Adaptive } from '../../escape/writers/writer.js';
import { Authored, leavesOf, Markup, Mixed, Trusted } from '../../model/markup.js';
import { Printed } from '../../values/printed.js';
import { isDateObject, isMapObject, isSetObject } from '../../values/realms.js';
import { toText } from '../../values/text.js';
import { isPlain } from '../../values/values.js';

/** A piece of output: the author's text, finished text, a query string, or data, with its JSON if that is no string. */
export type Part = readonly [kind: 'a' | 't' | 'q' | 'd', text: string, json?: string];

/** Output as JSON, with the data in it kept apart so that it can still be escaped for any place. */
export function toParts(output: unknown): Part[] {
  return leavesOf(output).map((leaf): Part => {
    if (leaf instanceof Markup) return [leaf instanceof Authored ? 'a' : 't', toText(leaf)];
    if (isWholeQuery(leaf)) return ['q', toText(leaf)];
    return typeof leaf === 'string' ? ['d', leaf] : ['d', toText(leaf), jsonOf(leaf)];
  });
}

/** Captured output that has also been written for the top level of a page, which is where most of it lands. */
class Prewritten extends Mixed implements Adaptive {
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

/** `text` is the output as it is written at `root`. Parts alone lose how the values in them were nested. */
export function fromParts(parts: readonly Part[], root: OutputContext, text: string | undefined): Markup {
  const values = parts.map(([kind, text, json]) => {
    if (kind === 'a') return new Authored(text);
    if (kind === 't') return new Trusted(text);
    if (kind === 'q') return new Query(text, text);
    return json === undefined ? text : new Printed(text, JSON.parse(json));
  });
  return text === undefined ? new Mixed(values) : new Prewritten(values, root, text);
}

/** For data that may yet land in a script. An instance of a class may hold more than it prints, and is not stored. */
function jsonOf(data: unknown): string {
  const isOpen = typeof data !== 'object' || data === null || data instanceof Printed || isPlainData(data);
  try {
    return toScriptValue(isOpen ? data : toText(data));
  } catch {
    return JSON.stringify(toText(data));
  }
}

/** Whether an object is of a built-in kind that hides none of its state. */
export function isPlainData(object: object): boolean {
  return Array.isArray(object) || isPlain(object) || isMapObject(object) || isSetObject(object) || isDateObject(object);
}
