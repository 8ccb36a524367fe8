import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { failureOf } from '../../support/app.js';
import { LANGUAGES, render } from './languages.js';
import { Document, QueryBuilder, VALUES } from './samples.js';

const PRINTED = {
  $price: '19.99',
  $wei: '0.123456789012345678',
  $stored: '19.990',
  '$price * 3': '59.97',
  '$tenth + 0.2': '0.3',
  '$price * 3 + $tenth': '60.07',
  '$price - $stored': '0',
  '$huge + 1': '12345678901234567891.12',
  '$hugeToo - $huge': '0.01',
  '$nine / 2': '4.5',
  '$nine % 2': '1',
  '0 - $loss': '2.5',
  '$price.toFixed(1)': '20.0',
  '$price.intValue()': '19',
  '$long + 1': '9007199254740994',
  '$big * 2': '18014398509481986',
  '$big * $tenth': '900719925474099.3',
  $id: '64b0',
  '$query.page': '2',
  $birthday: '2024-03-09',
  '$birthday.year': '2024',
  '$luxon.hour': '21',
  '$day.year()': '2024',
  '$instant.time': '1709985600000',
  '$doc.name': 'Ann',
  '$doc.initial': 'A',
  "$doc.greet('Hi')": 'Hi Ann',
  $doc: '{name=Ann, price=19.99}',
  '$foreign.map.a': '1',
  '$foreign.seven + 1': '8',
  '$foreign.date.time': '1709985600000',
};

const TRUE = [
  ...['$price == $samePrice', '$price == 19.99', '$price == $stored', '$price != $nine', '$zero == 0'],
  ...['$nine < $price', '$price > 9', '$price <= $stored', '$loss < 0', '$huge < $hugeToo', '$huge != $hugeToo'],
  ...['$tenth * 3 == 0.3', '$long == $big', '$big > 9007199254740991', '$big < $huge'],
  ...['$id == $sameId', '$id != $laterId', "$id == '64b0'", "$url == 'https://example.com/a'"],
  ...['$day == $date', '$day < $nextDay', '$nextDay > $date', '$luxon == $luxonInUtc', '$luxon < $nextDay'],
  ...['$instant == $zoned', '$zoned >= $luxon', '$date == $instant', '$instant < $nanosecondLater'],
  ...['$birthday == $sameBirthday', '$birthday < $skipped', '$opens < $closes', '$opens != $closes'],
  ...['$hour < $minutes', '$short < $lengthy', '$day.before($nextDay)'],
  ...['$foreign.date == $date', '$foreign.date < $nextDay', '$foreign.seven == 7', "$foreign.word == 'word'"],
];

const FALSE = ['$price < $nine', '$huge == $hugeToo', '$id == $laterId', '$nextDay <= $luxon', '$foreign.no'];

const LISTS = ['$foreign.set', '$foreign.list', '$foreign.bytes', '$foreign.rows'];

for (const [name, language] of Object.entries(LANGUAGES)) {
  const { file, print, test, isPresent, loop } = language;

  describe(`values in ${name}`, () => {
    for (const [expression, text] of Object.entries(PRINTED)) {
      it(`prints ${expression}`, async () => {
        expect(await render(file, print(expression), VALUES)).to.equal(text);
      });
    }

    for (const expression of [...TRUE, ...FALSE]) {
      it(`tests ${expression}`, async () => {
        expect(await render(file, test(expression), VALUES)).to.equal(String(TRUE.includes(expression)));
      });
    }

    for (const expression of LISTS) {
      it(`loops over ${expression}`, async () => {
        expect(await render(file, loop(expression, '$item'), VALUES)).to.equal('1;2;');
      });
    }

    it('does not guess the zone of a plain date', async () => {
      const error = await failureOf(() => render(file, test('$birthday < $day'), VALUES));
      expect(error.reason).to.equal('Cannot compare a date with no zone with an instant');
    });

    it('reads a model that is a proxy, and lists no names', async () => {
      const model = new Proxy({}, { get: (_, key) => (key === 'name' ? 'Ann' : undefined) });
      expect(await render(file, print('$name'), model)).to.equal('Ann');
    });

    it("calls a method of a load's result on that result", async () => {
      const loaded = {
        name: 'Ann',
        greet() {
          return this.name;
        },
      };
      expect(await render(file, print('$greet()'), {}, loaded)).to.equal('Ann');
    });

    describe('a class instance', () => {
      const uses = [
        print('$name'),
        print('$initial'),
        print("$greet('Hi')"),
        print('$price * 3'),
        loop('$lines', '$item.n'),
      ];
      const [source, page] = [uses.join('|'), 'Ann|A|Hi Ann|59.97|1;2;'];

      it('is the model', async () => {
        expect(await render(file, source, new Document())).to.equal(page);
      });

      it('is what a load returns', async () => {
        expect(await render(file, source, { name: 'hidden' }, new Document())).to.equal(page);
      });

      it('hides no variable behind a method, or a getter that has no value', async () => {
        const both = `${print('$previous')}|${print('$errors')}`;
        expect(await render(file, both, { previous: 1, errors: 2 }, new Document())).to.equal('1|2');
      });
    });

    describe('a promise', () => {
      const uses = {
        printed: print('$p'),
        nested: print('$outer.p'),
        'in a list': loop('$list', '$item'),
        'from a call': print('$find()'),
        tested: test('$p'),
        negated: test('!$p'),
        'looked for': isPresent('$p'),
        compared: test('$p == 1'),
        'compared with text': test("'a' != $p"),
        'compared with itself': test('$p == $p'),
        ordered: test('$p > 1'),
        multiplied: print('$p * 2'),
        'looped over': loop('$p', '$item'),
        read: print('$p.name'),
        'asked for an item': print('$p[0]'),
        'asked for its size': print('$p.size()'),
        'looked for in a list': test('$list.contains(1)'),
      };

      for (const [use, source] of Object.entries(uses)) {
        it(`is an error when ${use}, and runs no query`, async () => {
          const query = new QueryBuilder();
          for (const p of [
            Promise.resolve(1),
            runInNewContext('Promise.resolve(1)'),
            query,
            { then: () => query.runs++ },
          ]) {
            const model = { p, outer: { p }, list: [p], find: () => p };
            const error = await failureOf(() => render(file, `\n${source}`, model));
            expect(error).to.include({
              code: 'EXPRESSION_FAILED',
              reason: 'A promise cannot be written, tested or read',
            });
            expect(`${error.file}:${error.line}`).to.be.oneOf([`${file}:2`, '/value.html:1']);
          }
          expect(query.runs).to.equal(0);
        });
      }
    });
  });
}
