import { cached, toText } from '../../engine/plugin.js';
import { badPattern } from '../formats/faults.js';
import { getMember } from '../methods/calls.js';

const STEP = /(?:^|\.)([^.[\]()]+)|\[([^[\]]+)\]|\(([^()]*)\)/gy;

const stepsOf = cached((path: string): (string | number)[] => {
  const matches = [...path.matchAll(STEP)];
  if (matches.reduce((length, [step]) => length + step.length, 0) !== path.length)
    badPattern('property', path, 'is malformed', 'Write it as name, a.b, list[0] or map(key).');
  return matches.map(([, name, index, key]) => name ?? key ?? (/^\d+$/.test(index!) ? Number(index) : index!));
});

/** A property as Struts and Spring name one: `address.city`, `items[0]` or `prices(EUR)`. No name is the bean. */
export function readProperty(bean: unknown, path: unknown): unknown {
  return stepsOf(toText(path)).reduce<unknown>((object, step) => getMember(object, step), bean);
}
