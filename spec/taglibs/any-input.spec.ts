import { expect } from 'chai';
import fc from 'fast-check';
import { decodeBundle } from '../../lib/engine/features/messages/encoding.js';
import { readBundle } from '../../lib/engine/features/messages/read.js';
import { DEFAULT_LIMITS } from '../../lib/engine/model/limits.js';
import { TileworkError } from '../../lib/index.js';
import { app, failureOf } from '../support/app.js';
import { render } from './table.js';

const settings = { numRuns: Number(process.env.RUNS ?? 300), seed: Number(process.env.SEED ?? 1) };

/** Text made of a language's own words, with `_` for a space, and of any characters. */
function soup(words) {
  const word = fc.constantFrom(...words.split(/\s+/).map((one) => one.replaceAll('_', ' ')));
  const piece = fc.oneof({ arbitrary: word, weight: 12 }, fc.string({ unit: 'binary', maxLength: 2 }));
  return fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(''));
}

let accepted = 0;

/** The result, or undefined after an error that has a position and is not a wrapped crash. */
function outcomeOf(run) {
  try {
    const result = run();
    accepted++;
    return result;
  } catch (error) {
    expect(error).to.be.instanceOf(TileworkError);
    expect(error.line, error.message).to.be.at.least(1);
    if (!error.file.endsWith('.json')) expect(error.cause, error.message).to.equal(undefined);
    return undefined;
  }
}

describe('any input to a parser of the tags', function () {
  this.timeout(10_000 + settings.numRuns * 50);
  const check = (name, ...args) =>
    it(name, () => {
      accepted = 0;
      fc.assert(fc.property(...args), settings);
      expect(accepted, 'the inputs that were accepted').to.be.above(0);
    });
  const locale = fc.constantFrom('', 'de-CH', 'fr', 'ar-EG', 'hi-IN-u-nu-deva', 'ja_JP', 'sv-SE', 'zz-ZZ');
  const NUMBER = soup(`# 0 , . ; % ‰ ¤ E E0 - ' '' _ #,##0 0.00 <b> (`);
  const DATE = soup(`G y yyyy Y M MMM LLLL w W D d F E u a H k K h m s S z zzzz Z X XXX ' '' - _ : '<b>'`);
  const tiles = app({
    '/number.jsp': '<fmt:formatNumber value="${value}" pattern="${pattern}"/>',
    '/read-number.jsp': '<fmt:parseNumber value="${value}" pattern="${pattern}" integerOnly="${whole}"/>',
    '/date.jsp': '<fmt:formatDate value="${value}" pattern="${pattern}" timeZone="${zone}"/>',
    '/read-date.jsp': '<fmt:parseDate value="${value}" pattern="${pattern}" timeZone="${zone}"/>',
    '/locale.jsp':
      '<fmt:formatNumber value="1" type="currency"/><fmt:formatDate value="${0}" type="both" dateStyle="full"/>',
  });
  const isText = (file, model, tag) =>
    void expect(outcomeOf(() => tiles.renderTemplateSync(file, model, { locale: tag })) ?? '').not.to.match(
      /<|undefined/,
    );
  const zone = fc.oneof(fc.constantFrom('', 'America/New_York', 'Asia/Kathmandu'), soup('GMT UTC + - 1 05 :30 99'));

  check('number patterns', NUMBER, fc.oneof(fc.double(), fc.bigInt()), locale, (pattern, value, tag) =>
    isText('/number.jsp', { pattern, value }, tag),
  );

  check('numbers', NUMBER, soup('1 0 999999999 , . - E % $ _'), fc.boolean(), locale, (pattern, value, whole, tag) => {
    for (const used of [pattern, '']) isText('/read-number.jsp', { pattern: used, value, whole }, tag);
  });

  check('date patterns and zones', DATE, fc.date(), zone, locale, (pattern, value, name, tag) =>
    isText('/date.jsp', { pattern, value, zone: name }, tag),
  );

  check('dates', DATE, soup('1 12 2024 199999 - : _ Mar PM BC GMT +02'), zone, locale, (pattern, value, name, tag) =>
    isText('/read-date.jsp', { pattern, value, zone: name }, tag),
  );

  check('locales', soup('en de zh und root - - _ US 419 Hant u x nu #'), (tag) => {
    expect(outcomeOf(() => tiles.renderTemplateSync('/locale.jsp', {}, { locale: tag }))).to.match(/\S/);
  });

  check(
    'message patterns',
    soup(`{ } {0} {1} {2} {0, {1, number, date, time, choice, {0,choice,0# 1< | # ' '' 0.0 yyyy short _ <b> </b>`),
    (text) => {
      const source = '<spring:message code="k" arguments="${args}"/>';
      const given = { files: { '/messages.json': JSON.stringify({ k: text }) }, model: { args: [5, '<data>'] } };
      expect(outcomeOf(() => render(source, given)) ?? '').not.to.include('<data>');
    },
  );

  check(
    'access expressions',
    soup("hasRole( hasAnyRole( hasRole('a') isAnonymous() 'a' '${v}' ${v} ' , ( ) ! not_ _and_ _or_ && || true"),
    (access) => {
      const source = `<sec:authorize access="${access.replace(/["\\]/g, '')}">in</sec:authorize>`;
      expect(outcomeOf(() => render(source, { model: { v: "a')" } }))).to.be.oneOf(['in', '', undefined]);
    },
  );

  const read = (file, content) =>
    outcomeOf(() => readBundle(file, decodeBundle(content, { path: file, locale: '' }), DEFAULT_LIMITS));
  const bytes = (text) =>
    fc.oneof(
      text,
      fc.uint8Array(),
      text.map((some) => Buffer.from(some, 'latin1')),
    );
  const isBundle = (file) => (content) => {
    for (const text of read(file, content)?.values() ?? []) expect(text).to.be.a('string');
  };
  const lines = fc.array(soup('k = : _ \\ \\\\ \\u \\u00e9 \\n # ! é')).map((some) => some.join('\n'));
  check('properties', bytes(lines), isBundle('/a.properties'));
  check('JSON bundles', bytes(soup('{ } {"k": [ ] "a" " : , 1 null \\ _')), isBundle('/a.json'));

  check('properties that Java would write read back', fc.string({ unit: 'binary' }), fc.string(), (key, value) => {
    const escape = (text) => text.replace(/\W/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
    expect([...read('/a.properties', `${escape(key)}=${escape(value)}`)]).to.deep.equal([[key, value]]);
  });
});

describe('input that is deep or long', () => {
  const MANY = 100_000;
  const inMessage = (text) => ['<spring:message code="k" arguments="1"/>', { '/messages.properties': `k=${text}` }];
  for (const [name, [source, files], words] of [
    ['parentheses', [`<sec:authorize access="${'('.repeat(5000)}"/>`], 'nests deeper'],
    ['an access expression', [`<sec:authorize access="${"'".repeat(MANY)}"/>`], 'is longer'],
    ['a number pattern', [`<fmt:formatNumber value="1" pattern="${'0'.repeat(MANY)}"/>`], 'is longer'],
    ['a date pattern', [`<fmt:formatDate value="\${0}" pattern="${"'".repeat(MANY)}"/>`], 'is longer'],
    ['choices', inMessage('{0,choice,0#'.repeat(5000) + '}'.repeat(5000)), 'nests more'],
    ['braces', inMessage('{'.repeat(MANY)), 'never closed'],
    [
      'JSON',
      ['<fmt:message key="k"/>', { '/messages.json': `${'{"k":'.repeat(MANY)}1${'}'.repeat(MANY)}` }],
      'nesting',
    ],
  ]) {
    it(`refuses ${name}`, async () => {
      expect((await failureOf(() => render(source, { files }))).message).to.include(words);
    });
  }

  it('reads a long entry of a bundle', () => {
    const content = `k=${'a\\\n'.repeat(MANY)}${'\\\\'.repeat(MANY)}`;
    expect(readBundle('/a.properties', content, DEFAULT_LIMITS).get('k')).to.have.length(2 * MANY);
  });
});
