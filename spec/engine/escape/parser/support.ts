import fc from 'fast-check';

/** Random texts made of some pieces. */
export const textOf = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((each) => each.join(''));
