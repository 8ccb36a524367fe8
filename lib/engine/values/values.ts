export { isNumeric } from './decimal.js'; // MOVED
export { same, sameOperands, setHas } from './equality.js'; // MOVED
export { describe, fail } from './errors.js'; // MOVED
export { Entry } from './maps.js'; // MOVED
export { asMap, isMap, isPlain } from './plain-objects.js'; // MOVED
