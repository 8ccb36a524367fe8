import { expect } from 'chai';
import fc from 'fast-check';
import { parseJsonFile } from '../../../lib/engine/files/json.js';
import { failureOf } from '../../support/app.js';

const parse = (text) => parseJsonFile(text, '/data.json', 'DATA_INVALID');

describe('a JSON file', () => {
  it('means what it does to JSON.parse, as long as no integer is too long for that', () => {
    const check = (text) => {
      fc.pre(!/\d{16}/.test(text));
      expect(parse(text)).to.eql(JSON.parse(text));
    };
    fc.assert(fc.property(fc.json(), check), { seed: 1, numRuns: 300 });
  });

  it('may have comments and trailing commas, and the last of a repeated key wins', () => {
    expect(parse('{ "a": 1, /* b */ "a": [2, 3,], // c\n }')).to.eql({ a: [2, 3] });
  });

  it('keeps every digit of a long integer', () => {
    expect(parse('[9007199254740991, -9007199254740993, 1e21]')).to.eql([9007199254740991, -9007199254740993n, 1e21]);
  });

  it('has __proto__ as an ordinary key', () => {
    expect(Object.entries(parse('{ "__proto__": { "a": 1 } }'))).to.eql([['__proto__', { a: 1 }]]);
  });

  it('says where its first error is', async () => {
    const error = await failureOf(() => parse('{\n  "a": 1\n  "b": }'));
    expect(error).to.include({ code: 'DATA_INVALID', reason: 'Invalid JSON. Expected ","', line: 3, column: 3 });
  });

  it('may nest as deep as the limit, and no deeper', async () => {
    const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
    expect(parse(nested(100))).to.have.length(1);
    expect(await failureOf(() => parse(nested(50_000)))).to.include({ code: 'LIMIT_EXCEEDED', column: 101 });
  });
});
