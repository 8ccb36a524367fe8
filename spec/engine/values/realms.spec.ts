import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import {
  isDateObject,
  isErrorObject,
  isMapObject,
  isPromiseObject,
  isSetObject,
} from '../../../lib/engine/values/realms.js';

describe('built-in types of any realm', () => {
  const tests = {
    'new Map()': isMapObject,
    'new Set()': isSetObject,
    'new Date(0)': isDateObject,
    'Promise.resolve()': isPromiseObject,
    'new TypeError()': isErrorObject,
  };
  const others = ['null', '1', '"Map"', '[]', '({ getTime() {} })', 'new WeakMap()'];

  for (const [source, test] of Object.entries(tests)) {
    it(`tells ${source} from all else`, () => {
      const accepted = [...Object.keys(tests), ...others].filter((each) => test(runInNewContext(each)));
      expect(accepted).to.eql([source]);
    });
  }
});
