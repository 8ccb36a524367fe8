import { expect } from 'chai';
import fc from 'fast-check';
import { Parser } from 'htmlparser2';
import { readTag } from '../../../../lib/engine/escape/parser/read-tag.js';
import { textOf } from './support.js';

describe('reading a tag', () => {
  it("finds the attributes and the end that htmlparser2's tokenizer finds", () => {
    const check = (text) => {
      const attributes = [];
      let rest;
      const parser = new Parser(
        {
          onattribute: (name, value) => rest === undefined && attributes.push({ name, value }),
          onopentag: () => (rest ??= `<z ${text}`.slice(parser.endIndex + 1)),
        },
        { decodeEntities: false },
      );
      parser.write(`<z ${text}`);
      const tag = readTag('<z ', text);
      expect({ attributes: tag.attributes, rest: tag.end && tag.rest }).to.deep.equal({ attributes, rest });
    };
    fc.assert(fc.property(textOf([...'aB=="\'/> \n\f<']), check), { numRuns: 5000 });
  });
});
