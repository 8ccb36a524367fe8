import { Authored } from '../../model/markup.js';
import type { Position } from '../../model/position.js';
import { isPlain } from '../../values/values.js';

/** A member of an object, or an item of an array. */
export interface Entry {
  readonly key: string;
  readonly value: unknown;
  readonly at: Position;
}

/** An object or an array of a file. Unlike JavaScript's own, it keeps order, repeated keys and positions. */
export class Parsed {
  readonly entries: Entry[] = [];

  constructor(readonly isArray: boolean) {}
}

export function membersOf({ value, at }: Entry): readonly Entry[] | undefined {
  if (value instanceof Parsed) return value.isArray ? undefined : value.entries;
  if (!isPlain(value)) return undefined;
  return Object.entries(value).flatMap(([key, member]) => (member === undefined ? [] : { key, value: member, at }));
}

export function itemsOf({ key, value, at }: Entry): readonly Entry[] | undefined {
  if (value instanceof Parsed) return value.isArray ? value.entries : undefined;
  return Array.isArray(value) ? Array.from(value, (item: unknown) => ({ key, value: item, at })) : undefined;
}

/** A string is its author's, and so is every string of a file. An application's object stays as it is. */
export function valueOf(value: unknown): unknown {
  if (typeof value === 'string') return new Authored(value);
  if (!(value instanceof Parsed)) return value;
  if (value.isArray) return value.entries.map((item) => valueOf(item.value));
  return Object.fromEntries(value.entries.map((member) => [member.key, valueOf(member.value)]));
}
