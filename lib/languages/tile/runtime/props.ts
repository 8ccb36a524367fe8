// A tile's attributes as its setup script sees them.

import {
  beginsAuthored,
  importPresence,
  importProp,
  LazyMarkup,
  withChanges,
  type AttributeScope,
  type Frame,
  type Markup,
  type RenderState,
  type Written,
} from '../../../engine/plugin.js';
import { plainValue } from './values.js';

/**
 * The key under which an object of props holds how its caller wrote them. A spread copies it, and no data can have it,
 * so `t:attrs` can tell what an author wrote from what a visitor sent.
 */
export const WRITTEN = Symbol('written');

interface WrittenProp {
  readonly written: Written;
  /** `written` counts only while the object still has this value. */
  readonly value: unknown;
}

export interface Props {
  [name: string]: unknown;
  [WRITTEN]?: ReadonlyMap<string, WrittenProp>;
}

/** `props` as a whole. */
export function allProps(render: RenderState, frame: Frame, attributes: AttributeScope): Props {
  return propsOf(render, frame, attributes, attributes.names());
}

/** `...rest`: what the caller wrote, less the slots and what the component has `named`. */
export function restOfProps(
  render: RenderState,
  frame: Frame,
  attributes: AttributeScope,
  named: readonly string[],
): Props {
  const names: string[] = [];
  for (const [name, { value }] of attributes.given) {
    if (!named.includes(name) && name !== 'body' && !(value instanceof LazyMarkup)) names.push(name);
  }
  return propsOf(render, frame, attributes, names);
}

/** `slots` as a whole. */
export function allSlots(render: RenderState, attributes: AttributeScope): Record<string, boolean> {
  return Object.fromEntries(attributes.names().map((name) => [name, importPresence(render, { attributes }, name)]));
}

function propsOf(render: RenderState, caller: Frame, attributes: AttributeScope, names: readonly string[]): Props {
  const frame = caller.attributes === attributes ? caller : withChanges(caller, { attributes });
  const asWritten = new Map<string, WrittenProp>();
  const entries = names.map((name) => {
    const given = importProp(render, frame, name);
    const value = plainValue(given);
    // What another language puts is markup where its author wrote it.
    const written = attributes.get(name)?.written ?? (beginsAuthored(given) ? (given as Markup) : undefined);
    if (written) asWritten.set(name, { written, value });
    return [name, value];
  });
  const props: Props = Object.fromEntries(entries);
  props[WRITTEN] = asWritten;
  return props;
}
