import { Ajv } from 'ajv';
import { expect } from 'chai';
import fc from 'fast-check';
import fs from 'node:fs';
import path from 'node:path';
import { PROJECT } from '../../../support/disk.js';
import { validFile } from './arbitraries.js';
import { CAMPAIGN, read } from './support.js';

const schema = JSON.parse(fs.readFileSync(path.join(PROJECT, 'definitions/schema.json'), 'utf8'));
const isValid = new Ajv({ strict: true, strictRequired: false }).compile(schema);

const KEYS = [
  'definitions',
  'other',
  '',
  ...Object.values(schema.definitions).flatMap(({ properties = {} }) => Object.keys(properties)),
];
const VALUES = ['', 'x', '5m', '0s', ' 2 h', '1.s', 0, 7, -1, true, null, [], ['x'], [1], {}, [{}], { items: [] }];

function objectsIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return [...(Array.isArray(value) ? [] : [value]), ...Object.values(value).flatMap(objectsIn)];
}

function expectAgreement(file) {
  const errors = [];
  read('json', JSON.stringify(file), { onError: ({ reason }) => errors.push(reason) });
  // A schema cannot compare the keys of two objects.
  const expected = errors.every((reason) => reason.includes('cascaded twice'));
  expect(isValid(file), `${JSON.stringify(file)} ${errors}`).to.equal(expected);
}

describe('definitions/schema.json', function () {
  this.timeout(0);

  it('accepts valid files', () => {
    fc.assert(
      fc.property(validFile, (file) => isValid(file)),
      CAMPAIGN,
    );
  });

  it('agrees with the reader on every key and kind of value in every place', () => {
    const sample = () => ({
      definitions: {
        a: {
          attributes: { x: { definition: {} }, l: { items: [{}, { items: [] }] } },
          cascaded: { y: {}, m: { items: [] } },
          assets: [{ script: '/a.js' }],
        },
      },
    });
    objectsIn(sample()).forEach((_, index) => {
      for (const key of new Set(KEYS)) {
        for (const value of VALUES) {
          const file = sample();
          objectsIn(file)[index][key] = value;
          expectAgreement(file);
        }
      }
    });
  });

  it('agrees with the reader on random files with one key changed', () => {
    const check = (valid, place, key, value) => {
      const file = JSON.parse(JSON.stringify(valid));
      const objects = objectsIn(file);
      objects[place % objects.length][key] = value;
      expectAgreement(file);
    };
    fc.assert(fc.property(validFile, fc.nat(), fc.constantFrom(...KEYS), fc.constantFrom(...VALUES), check), CAMPAIGN);
  });
});
