// `?is_string` and its kin.

import { DateValue, isNumber, isSetObject, refusePromise } from '../../../engine/plugin.js';
import { isMarkupOutput } from '../runtime/escapes.js';
import { typeOfDate } from '../runtime/formats.js';
import type { DateType } from '../runtime/iso-dates.js';
import { Macro } from '../runtime/macros.js';
import { Range } from '../runtime/ranges.js';
import { EMPTY, isHash, isSequence, scalar, unwrapItem } from '../runtime/values.js';
import { ofValue, type BuiltIn, type BuiltIns } from './built-in.js';

function is(test: (value: unknown) => boolean): BuiltIn {
  return ofValue((value) => test(refusePromise(unwrapItem(value))));
}

function isDateOfType(type: DateType): BuiltIn {
  return is((value) => scalar(value) instanceof DateValue && typeOfDate(value) === type);
}

const isList = is((value) => value === EMPTY || isSequence(value));
const isMapping = is((value) => value === EMPTY || isHash(value));
const isDate = is((value) => scalar(value) instanceof DateValue);
const isMacro = is((value) => value instanceof Macro);
/** For the types that no value has here. */
const isNever = is(() => false);

export const TYPE_TESTS: BuiltIns = {
  is_string: is((value) => typeof scalar(value) === 'string'),
  is_number: is((value) => isNumber(scalar(value))),
  is_boolean: is((value) => typeof scalar(value) === 'boolean'),
  is_date: isDate,
  is_date_like: isDate,
  is_date_only: isDateOfType('date'),
  is_time: isDateOfType('time'),
  is_datetime: isDateOfType('datetime'),
  is_sequence: isList,
  is_enumerable: isList,
  is_indexable: isList,
  is_collection: is((value) => isSequence(value) && !Array.isArray(value) && !(value instanceof Range)),
  is_collection_ex: is((value) => isSetObject(value)),
  is_hash: isMapping,
  is_hash_ex: isMapping,
  is_macro: isMacro,
  is_directive: isMacro,
  is_method: is((value) => typeof value === 'function'),
  is_markup_output: is(isMarkupOutput),
  is_unknown_date_like: isNever,
  is_node: isNever,
  is_transform: isNever,
  has_api: isNever,
};
