import { expect } from 'chai';
import { failureOf } from '../../../support/app.js';
import { show } from './support.js';

const MOMENT = new Date('2024-03-09T02:30:00Z');
const MEDIUM = { dateStyle: 'medium' };

/** What stands for a type of Temporal, which not every Node has. */
const temporal = (type, text) => ({ [Symbol.toStringTag]: `Temporal.${type}`, toString: () => text });

function format(name, value, options, locale) {
  const setting = { model: { value, options }, render: { locale }, timeZone: 'America/New_York' };
  return show(`\${${name}(value, options)}`, setting);
}

/** `rows` have the value, the options, the text and the locale, and `errors` the first two and words of the error. */
function describeFormat(name, rows, errors) {
  describe(name, () => {
    for (const [value, options, expected, locale] of rows) {
      it(`gives "${expected}" for ${value} with ${JSON.stringify(options)} in ${locale}`, () =>
        expect(format(name, value, options, locale)).to.equal(expected));
    }
    for (const [value, options, words] of errors) {
      it(`fails with "${words}"`, async () => {
        const error = await failureOf(() => format(name, value, options));
        expect(error).to.include({ code: 'EXPRESSION_FAILED', file: '/page.tile' });
        expect(error.message).to.include(words);
      });
    }
  });
}

describeFormat(
  'formatNumber',
  [
    [1234.5, undefined, '1,234.5'],
    [1234.5, undefined, '1.234,5', 'de_DE'],
    [1234.5, undefined, '1,234.5', 'not a locale'],
    [1234.5, undefined, '1,234.5', 'zz'],
    [5, { style: 'currency', currency: 'EUR' }, '€5.00'],
    [5, { style: 'currency', currency: 'USD' }, '$5.00'],
    [12345678901234567890n, undefined, '12,345,678,901,234,567,890'],
    ['12345678901234567.89', undefined, '12,345,678,901,234,567.89'],
    [0, undefined, '0'],
    [null, undefined, ''],
    [undefined, undefined, ''],
    ['', undefined, ''],
  ],
  [
    ['many', undefined, 'Expected a number, but got the string "many"'],
    [{}, undefined, 'but got an object'],
    [true, undefined, 'but got the boolean true'],
    [1, 'EUR', 'The options of formatNumber must be an object'],
    [1, { style: 'currency' }, 'Intl.NumberFormat refuses its options: Currency code is required'],
  ],
);

describeFormat(
  'formatDate',
  [
    [MOMENT, undefined, '3/8/2024'],
    [MOMENT, MEDIUM, '08.03.2024', 'de'],
    [MOMENT, { ...MEDIUM, timeZone: 'Asia/Tokyo' }, 'Mar 9, 2024'],
    [MOMENT.getTime(), MEDIUM, 'Mar 8, 2024'],
    [MOMENT.toISOString(), MEDIUM, 'Mar 8, 2024'],
    [{ toDate: () => MOMENT, valueOf: () => MOMENT.getTime() }, MEDIUM, 'Mar 8, 2024'],
    ['2024-03-09', MEDIUM, 'Mar 9, 2024'],
    ['2024-03-09', { ...MEDIUM, timeZone: 'Pacific/Honolulu' }, 'Mar 9, 2024'],
    ['2024-03-10T02:30', { timeStyle: 'long' }, '02:30:00', 'de'],
    ['14:05', undefined, '14:05:00', 'de'],
    [temporal('PlainYearMonth', '2024-03'), undefined, '3/2024'],
    [temporal('PlainMonthDay', '03-09'), { month: 'long', day: 'numeric' }, 'March 9'],
    [null, MEDIUM, ''],
    ['', MEDIUM, ''],
  ],
  [
    ['yesterday', undefined, 'Expected a date, but got the string "yesterday"'],
    [new Date(NaN), undefined, 'Give a valid Date'],
    ['14:05', MEDIUM, 'The option dateStyle cannot show a time of day'],
    [MOMENT, 'yyyy-MM-dd', 'The options of formatDate must be an object'],
    [MOMENT, { dateStyle: 'huge' }, 'Intl.DateTimeFormat refuses its options'],
  ],
);
