import { parse, stringify } from 'devalue';
import { AttributeValue } from '../../core/attribute-value.js';
import { Authored, Markup, Mixed, Trusted } from '../../core/markup.js';
import { Printed } from '../../core/printed.js';
import { toText } from '../../core/text.js';
import { isPlain } from '../../expressions/values.js';
import { Query } from '../escape/url.js';
import { BundleChoice, Setting } from '../setting.js';
import { isPlainData } from './parts.js';

/** Tilework's own classes, each as the arguments that make it again. */
const REDUCERS: Record<string, (value: unknown) => unknown> = {
  Authored: (value) => value instanceof Authored && [value.authoredText],
  Trusted: (value) => value instanceof Trusted && [value.trustedText],
  AttributeValue: (value) => value instanceof AttributeValue && [AttributeValue.attributeOf(value), value.value],
  Mixed: (value) => value instanceof Mixed && [value.mixedParts],
  Query: (value) => value instanceof Query && [value.toString(), value.toJSON()],
  Printed: (value) => value instanceof Printed && [value.toString(), value.toJSON()],
  Setting: (value) => value instanceof Setting && [value.value],
  BundleChoice: (value) => value instanceof BundleChoice && [value.basename, value.locale, value.prefix],
};

const CLASSES = { Authored, Trusted, AttributeValue, Mixed, Query, Printed, Setting, BundleChoice };

const REVIVERS = Object.fromEntries(
  Object.entries(CLASSES).map(([name, Class]) => [name, (args: unknown[]) => Reflect.construct(Class, args)]),
);

function stringifyOrNothing(value: unknown, reducers: typeof REDUCERS): string | undefined {
  try {
    return stringify(value, reducers);
  } catch {
    return undefined;
  }
}

/** Text from which `restore` makes an equal value. Undefined if the value holds a function or an instance of a class. */
export function serialize(value: unknown): string | undefined {
  return stringifyOrNothing(value, {
    ...REDUCERS,
    // A subclass of Date, Map or Array would come back as its base class.
    Subclass: (each) => {
      if (isInstance(each) && isPlainData(each)) throw new TypeError('A subclass cannot be restored');
    },
  });
}

export function restore(text: string): unknown {
  return parse(text, REVIVERS);
}

/** Text that is the same for two values only if a page can take them as equal. Undefined if that cannot be told. */
export function describe(value: unknown): string | undefined {
  if (typeof value === 'function') return undefined;
  return stringifyOrNothing(value, DESCRIBERS);
}

const DESCRIBERS: typeof REDUCERS = {
  ...REDUCERS,
  // A function inside an object is a method, and the object's state is in its other fields.
  Function: (value) => typeof value === 'function' && [value.name],
  Instance: (value) => isInstance(value) && !isPlainData(value) && identityOf(value),
};

/** As `describe`, for what the application has set up and does not change between requests: anything will do. */
export function describeSetup(value: unknown): string {
  const describers: typeof REDUCERS = {
    ...REDUCERS,
    Function: (each) => typeof each === 'function' && [String(each)],
    Instance: (each) => isInstance(each) && !isPlainData(each) && [each.constructor.name],
  };
  return stringifyOrNothing(value, describers) ?? crypto.randomUUID();
}

function isInstance(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || isPlain(value)) return false;
  return !['Array', 'Map', 'Set', 'Date'].includes(value.constructor?.name) || !isPlainData(value);
}

/** Private fields cannot be seen, so an instance must show in some way which one it is. */
function identityOf(instance: { id?: unknown; toJSON?: unknown }): unknown[] | undefined {
  const { id, toJSON } = instance;
  if (typeof toJSON === 'function' && !(instance instanceof Markup)) return [id, toJSON.call(instance)];
  if (id != null) return [id, { ...instance }];
  return hasOwnText(instance) ? [toText(instance), { ...instance }] : undefined;
}

/** Whether an object has a `toString` other than the default one, of any realm. */
export function hasOwnText(object: object): boolean {
  return typeof object.toString === 'function' && !/^\[object .*\]$/.test(String(object.toString()));
}
