import { expect } from 'chai';
import path from 'node:path';
import { createContainer } from '../../../../lib/index.js';
import { scratchFolder, writeFiles } from '../../../support/disk.js';
import { errorOf } from './support.js';

const XML = `<?xml version="1.0"?>
<tiles-definitions>
  <definition name="café" template="/mes pages/été.html">
    <put-attribute name="title" value="Crème brûlée" cascade="true"/>
  </definition>
</tiles-definitions>
`;
const JSON_TEXT = `{ "definitions": {
  "café": { "template": "/mes pages/été.html", "attributes": { "title": { "value": "Crème brûlée", "cascade": true } } }
} }
`;

function pageOf(format, content) {
  const root = writeFiles(path.join(scratchFolder(), 'Mon été (2)'), {
    [`mes pages/tiles é.${format}`]: content,
    'mes pages/été.html': '<tiles:insertTemplate template="/title.html"/>',
    'title.html': '<h1><tiles:getAsString name="title"/></h1>',
  });
  return createContainer({ root }).renderSync('café');
}

const utf16 = (text) => Buffer.from(text, 'utf16le');
const declaring = (encoding) => XML.replace('?>', ` encoding="${encoding}"?>`);
const BOTH = {
  'as it is': (text) => text,
  'with a byte-order mark': (text) => `\uFEFF${text}`,
  'in UTF-16LE': (text) => utf16(`\uFEFF${text}`),
  'in UTF-16BE': (text) => utf16(`\uFEFF${text}`).swap16(),
  'in UTF-16 with no mark': utf16,
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'after blank lines': (text) => `\r\n \t\n${text}`,
};
const FORMS = {
  xml: {
    ...Object.fromEntries(Object.entries(BOTH).map(([title, save]) => [title, save(XML)])),
    'in declared Latin-1, after a blank line': Buffer.from(`\n${declaring('ISO-8859-1')}`, 'latin1'),
    'in UTF-8, still declaring Latin-1': declaring('ISO-8859-1'),
    'in UTF-8, still declaring UTF-16': declaring('UTF-16'),
    'in UTF-16, still declaring UTF-8': utf16(`\uFEFF${declaring('UTF-8')}`),
    'with a namespace': XML.replace('ions>', 'ions xmlns="urn:t" xmlns:xsi="urn:x" xsi:schemaLocation="urn:t t.xsd">'),
    'with a prefix': XML.replace(/<(\/?)(?=\w)/g, '<$1t:').replace('ions>', 'ions xmlns:t="urn:t">'),
    'with an entity': XML.replace('Crème', '&c;').replace('?>', '?><!DOCTYPE t [<!ENTITY c "Cr&#232;me">]>'),
    'with TRUE': XML.replace('true', 'TRUE'),
    'with other quotes and spaces': XML.replaceAll('"', "'").replaceAll('=', ' =\n ').replace('/>', ' />'),
    'with attributes in another order': XML.replace(/(name="title") (.*) (cascade="true")/, '$3 $2 $1'),
  },
  json: {
    ...Object.fromEntries(Object.entries(BOTH).map(([title, save]) => [title, save(JSON_TEXT)])),
    'with comments and trailing commas': `// Pages\n${JSON_TEXT.replace('true', 'true, /* all see it */')}`,
    'with escapes': JSON_TEXT.replaceAll('é', '\\u00e9').replaceAll('/', '\\/'),
    'with a $schema': JSON_TEXT.replace('{', '{ "$schema": "schema.json",'),
    'with keys in another order': JSON_TEXT.replace(/("value".*), ("cascade": true)/, '$2, $1'),
  },
};

describe('a definitions file as people save it', () => {
  for (const [format, forms] of Object.entries(FORMS)) {
    for (const [title, content] of Object.entries(forms)) {
      it(`gives the same page from ${format} ${title}`, () => {
        expect(pageOf(format, content)).to.equal('<h1>Crème brûlée</h1>');
      });
    }

    it(`is refused in ${format} if its bytes are ambiguous`, () => {
      const error = errorOf(() => pageOf(format, Buffer.from(forms['as it is'], 'latin1')));
      expect(error).to.include({ code: 'BAD_ENCODING', line: format === 'xml' ? 3 : 2 });
      expect(error.message).to.include(`/mes pages/tiles é.${format}`).and.include('Save it as UTF-8');
    });
  }
});
