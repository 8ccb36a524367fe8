import { expect } from 'chai';
import fc from 'fast-check';
import { writeXml } from '../../../../lib/engine/definitions/write/xml.js';
import { TileworkError } from '../../../../lib/engine/model/errors.js';
import { holdsFor } from '../../../support/any-input.js';
import { damaged, validFile } from './arbitraries.js';
import { inDefinition, read } from './support.js';

const OLD = `<?xml version="1.0" encoding="Shift_JIS"?><!DOCTYPE t [<!ENTITY e "é"><!ENTITY m "<add value='&e;'/>">]>
${inDefinition('<put name="x">&e;<![CDATA[<]]></put><!-- c --><putList name="l">&m;<item value="v" link="&e;"/></putList>')}`;
const jsonTexts = validFile.map((file) => JSON.stringify(file, null, 1));
const TEXTS = {
  json: jsonTexts,
  xml: fc.oneof(
    fc.constant(OLD),
    jsonTexts.map((text) => writeXml(read('json', text))),
  ),
};

function expectPlaced(error) {
  if (!(error instanceof TileworkError)) throw error;
  expect(error.file).to.match(/^\/tiles\./);
  expect(Math.min(error.line, error.column), error.message).to.be.at.least(1);
}

describe('any input', () => {
  for (const [format, texts] of Object.entries(TEXTS)) {
    it(`gives the ${format} reader definitions, or a TileworkError with a position`, function () {
      const bytes = fc
        .tuple(damaged(texts), fc.constantFrom('utf8', 'latin1', 'utf16le'))
        .map(([text, encoding]) => Buffer.from(text, encoding));
      const inputs = fc.oneof(texts, damaged(texts), bytes, fc.uint8Array());
      const check = ([content, onError]) => {
        try {
          return read(format, content, { onError }).length > 0;
        } catch (error) {
          expectPlaced(error);
          return false;
        }
      };
      holdsFor(this, fc.tuple(inputs, fc.constantFrom(undefined, expectPlaced)), 0.1, check);
    });
  }
});
