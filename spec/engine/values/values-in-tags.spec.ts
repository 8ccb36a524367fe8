import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { Decimal } from 'decimal.js';
import { Temporal } from 'temporal-polyfill';
import { evaluate } from '../../java/expressions/evaluate.js';
import { app, failureOf, turn } from '../../support/app.js';
import { QueryBuilder, VALUES } from './samples.js';

const STRUTS =
  '<%@ taglib prefix="logic" uri="http://struts.apache.org/tags-logic" %>' +
  '<%@ taglib prefix="bean" uri="http://struts.apache.org/tags-bean" %>';

const MESSAGES = 'any={0}\nmoney={0,number,currency}\nday={0,date,long}\nsome={0,choice,0#none|0<some|9<many}';

function page(source: string, model: object = VALUES, options = {}): Promise<string> {
  const files = { '/page.html': STRUTS + source, '/messages.properties': MESSAGES };
  const functions = { 'my:typeOf': (value: unknown) => typeof value };
  const container = app(files, undefined, { timeZone: 'America/Denver', functions });
  return container.renderTemplate('/page.html', model, { locale: 'en-US', ...options });
}

function table(title: string, rows: readonly (readonly [source: string, expected: string])[]): void {
  describe(title, () => {
    for (const [source, expected] of rows)
      it(source, async () => expect((await page(source)).replaceAll('\u202f', ' ')).to.equal(expected));
  });
}

const number = (value: string, rest = ''): string => `<fmt:formatNumber value="\${${value}}" ${rest}/>`;
const date = (value: string, pattern: string, rest = ''): string =>
  `<fmt:formatDate value="\${${value}}" pattern="${pattern}" ${rest}/>`;
const message = (key: string, value: string): string =>
  `<fmt:message key="${key}"><fmt:param value="\${${value}}"/></fmt:message>`;

table('a decimal in a format', [
  [number('huge', 'type="currency"'), '$12,345,678,901,234,567,890.12'],
  [number('huge * 2'), '24,691,357,802,469,135,780.24'],
  [number("'12345678901234567890.12'"), '12,345,678,901,234,567,890.12'],
  [number('wei', 'maxFractionDigits="17"'), '0.12345678901234568'],
  [number('wei', 'pattern="0.000E0"'), '1.235E-1'],
  [number('tenth * 0.7', 'type="percent"'), '7%'],
  // As a double, 2.675 is below the half.
  [number('tenth * 26.75', 'pattern="0.00"'), '2.68'],
  [number('loss', 'pattern="0;(0)"'), '(2)'],
  [number('zero', 'pattern="0.00"'), '0.00'],
  [number('long'), '9,007,199,254,740,993'],
  [message('any', 'huge'), '12,345,678,901,234,567,890.12'],
  [message('money', 'stored'), '$19.99'],
  [message('some', 'zero') + message('some', 'nine') + message('some', 'price'), 'nonesomemany'],
  ['<bean:write name="price" format="0.000"/>', '19.990'],
]);

table('a date in a format', [
  ...['date', 'foreign.date', 'day', 'luxon', 'instant', 'zoned'].flatMap((value) => [
    [date(value, 'yyyy-MM-dd HH:mm z'), '2024-03-09 05:00 MST'] as const,
    [message('any', value), '3/9/24, 5:00 AM'] as const,
    [`<c:set var="v" value="\${${value}}"/><bean:write name="v" format="HH"/>`, '05'] as const,
  ]),
  [date('birthday', 'EEE d MMM'), 'Sat 9 Mar'],
  [date('birthday', 'EEE d MMM', 'timeZone="Pacific/Kiritimati"'), 'Sat 9 Mar'],
  [date("birthday.withCalendar('gregory')", 'd MMM'), '9 Mar'],
  [date('skipped', 'd HH:mm'), '10 02:30'],
  [date('opens', 'h:mm a'), '9:30 AM'],
  [date('month', 'MMMM yyyy'), 'March 2024'],
  [date('leapDay', 'd MMMM'), '29 February'],
  [message('any', 'birthday'), '3/9/24'],
  [message('any', 'opens'), '9:30 AM'],
  [message('day', 'birthday'), 'March 9, 2024'],
  [message('any', 'lengthy'), 'PT10S'],
]);

table('value objects in EL', [
  ['${[price, nine, huge, loss].stream().sorted().toList()}', '[-2.5, 9, 19.99, 12345678901234567890.12]'],
  ['${[tenth, tenth, tenth].stream().sum()} ${[tenth, price].stream().average().get()}', '0.3 10.045'],
  ['${[tenth].stream().map(n -> n * 3).reduce(tenth * 1, (a, b) -> a + b)}', '0.4'],
  [
    '${[nextDay, instant].stream().min().get()} ${[closes, opens].stream().max().get()}',
    '2024-03-09T12:00:00Z 17:00:00',
  ],
  ['${[id, sameId, price, samePrice, day, zoned].stream().distinct().count()}', '3'],
  [
    "${[id].contains(sameId)} ${[id].contains('64b0')} ${[price].indexOf(19.99)} ${[day].contains(date)}",
    'true true 0 true',
  ],
  [
    "${{id}.contains(sameId)} ${{id}.contains('64b0')} ${{id}.contains(laterId)} ${{big}.contains(long)}",
    'true true false true',
  ],
  ["${{'64b0': 'a'}[id]} ${{id: 'b'}[sameId]} ${{birthday: 'c'}[sameBirthday]} ${{9: 'd'}[nine]}", 'a b c d'],
  [
    "${price == '19.990'} ${huge == '12345678901234567890.13'} ${price < '100'} ${price == 'n/a'}",
    'true false true false',
  ],
  [
    "${date > '2024-01-01'} ${day == '2024-03-09T12:00Z'} ${birthday < '2024-10-01'} ${opens == '09:30'}",
    'true true true true',
  ],
  ['${invalid < luxon} ${invalid >= luxon} ${birthday == date} ${id < laterId}', 'false false false true'],
  [
    '${empty zero} ${empty day} ${empty id} ${empty foreign.set} ${empty foreign.object}',
    'false false false false false',
  ],
  [
    '${-loss} ${loss.abs()} ${stored.signum()} ${nine / 0} ${nine / 7} ${hugeToo / 3}',
    '2.5 2.5 1 Infinity 1.2857142857142858 4115226300411522630.0433333333333333333333',
  ],
  ['${(price * 3).toFixed(1)} ${(price * 3).toPrecision(2)} ${(price * 3).intValue()}', '60.0 60 59'],
  ["${['a', 'b'][price - 18]} ${headers.ACCEPT}[${headers['no such name']}]", 'b text/html[]'],
  ['${my:typeOf(price * 3)} ${my:typeOf(price)}', 'number object'],
  ['${nextDay - day} ${birthday.add(hour).day}', '86400000 9'],
  ['<c:forEach begin="${zero}" end="${nine / 3}" var="i">${i}</c:forEach>', '0123'],
  ['<logic:lessThan name="huge" value="12345678901234567890.13">yes</logic:lessThan>', 'yes'],
  ['<logic:lessThan name="day" value="2025-01-01">yes</logic:lessThan>', 'yes'],
]);

table('values in a script', [
  [
    '<script>${[price, price * 3, huge * 1, long, id]}</script>',
    '<script>["19.99",59.97,"12345678901234567890.12","9007199254740993","64b0"]</script>',
  ],
  [
    '<script>${[day, birthday, doc]}</script>',
    '<script>["2024-03-09T12:00:00.000Z","2024-03-09",{"name":"Ann","price":"19.99"}]</script>',
  ],
  [
    '<script>${[foreign.map, foreign.set, foreign.rows, foreign.seven]}</script>',
    '<script>[{"a":1},[1,2],[1,2],7]</script>',
  ],
]);

table('values of another realm', [
  ['${foreign.date}', 'Sat Mar 09 12:00:00 UTC 2024'],
  [
    '${foreign.map} ${foreign.set} ${foreign.list} ${foreign.object} ${foreign.rows}',
    '{a=1} [1, 2] [1, 2] {a=[1]} [1, 2]',
  ],
  ["${foreign.map == {'a': 1}} ${foreign.set == {2, 1}} ${foreign.list == [1, 2]}", 'true true true'],
  ['${foreign.map.size} ${foreign.map.size()} ${fn:length(foreign.set)} ${foreign.date.year}', '1 1 2 124'],
  ["[${foreign.list.constructor}${foreign.object['__proto__']}${foreign.object.valueOf}${foreign.map.get.call}]", '[]'],
]);

describe('what a value cannot do', () => {
  const refused = [
    [date('opens', 'yyyy'), '"09:30:00" is not enough for the date pattern "yyyy"'],
    [date('month', 'd MMM'), 'is not enough for the date pattern'],
    [date('invalid', 'yyyy'), 'is not a date'],
    ['${instant + 1}', 'Cannot use an instant as a number'],
    ['${opens < birthday}', 'Cannot compare a time of day with a date with no zone'],
    ['${price ? 1 : 2}', 'Cannot use the number 19.99 as true or false'],
    ...['list.push(3)', "map.set('b', 2)", 'date.setTime(0)', 'rows.next()', 'bytes.fill(0)'].map((call) => [
      `\${foreign.${call}}`,
      'an expression only reads',
    ]),
  ];
  for (const [source, words] of refused)
    it(source, async () => expect((await failureOf(() => page(source))).message).to.include(words));

  it('gives a function of another realm no global object', async () => {
    const model = runInNewContext('({ list: [1], self: function () { return this.Function } })');
    expect(await page('[${list.map(self)[0]}${list.stream().map(self).toList()[0]}]', model)).to.equal('[]');
  });

  it('does not compute with an exponent that would take for ever', async () => {
    expect(
      await page("${vast + 1} ${nine < '1e999999999'}", { ...VALUES, vast: new Decimal('1e9000000000') }),
    ).to.equal('Infinity true');
  });

  it('does not order a month against days', async () => {
    const model = { a: Temporal.Duration.from('P1M'), b: Temporal.Duration.from('P30D') };
    expect((await failureOf(() => page('${a < b}', model))).reason).to.include('Cannot compare');
  });
});

describe('a promise in a tag', () => {
  const uses = [
    ...[
      '${empty p}',
      '${fn:length(p)}',
      "${fn:contains(p, 'a')}",
      "${fn:join(p, ',')}",
      '${[1, 2][p]}',
      '${p.then(x -> x)}',
    ],
    ...[
      '${[1].some(x -> p)}',
      '${[p, p].stream().sorted()}',
      '<c:out value="${p}" default="none"/>',
      '<c:if test="${p}"/>',
    ],
    ...[
      number('p'),
      date('p', 'yyyy'),
      message('any', 'p'),
      '<spring:message message="${p}"/>',
      '<c:url value="${p}"/>',
    ],
    ...[
      '<logic:present name="p"/>',
      '<logic:empty name="p"/>',
      '<logic:equal name="p" value="1"/>',
      '<bean:write name="p" property="a"/>',
    ],
    ...['<script>${[p]}</script>', '<a href="${p}">', '<tiles:insertTemplate template="${p}"/>'],
  ];
  for (const source of uses) {
    it(source, async () => {
      const query = new QueryBuilder();
      for (const p of [Promise.resolve(1), query]) {
        const error = await failureOf(() => page(source, { p }));
        expect(error).to.include({ reason: 'A promise cannot be written, tested or read', file: '/page.html' });
      }
      expect(query.runs).to.equal(0);
    });
  }

  for (const source of [
    'MVEL:isdef p',
    'MVEL:p or 1',
    'MVEL:p == empty',
    'MVEL:p contains 1',
    'OGNL:1 in p',
    'OGNL:p.{name}',
    'OGNL:p.size',
  ]) {
    it(source, async () => {
      expect((await failureOf(() => evaluate(source, { p: Promise.resolve() }))).reason).to.include('A promise');
    });
  }

  it('is not a user who has signed in', async () => {
    const source =
      '<%@ taglib prefix="sec" uri="http://www.springframework.org/security/tags" %>' +
      '<sec:authorize access="isAuthenticated()">secret</sec:authorize>';
    expect((await failureOf(() => page(source, {}, { user: Promise.resolve(null) }))).reason).to.include('promise');
  });

  it('does not become an unhandled rejection', async () => {
    const unhandled: unknown[] = [];
    const listener = (reason: unknown): number => unhandled.push(reason);
    process.on('unhandledRejection', listener);
    await failureOf(() => page('${find()}', { find: () => Promise.reject(new Error('down')) }));
    await turn();
    process.off('unhandledRejection', listener);
    expect(unhandled).to.eql([]);
  });

  it('is not made by calling a getter that would run a query', async () => {
    let runs = 0;
    class User {
      static associations = { posts: { accessors: { get: 'getPosts' } } };
      getPosts() {
        return Promise.resolve(runs++);
      }
      async getFriends() {
        runs++;
      }
    }
    for (const name of ['posts', 'friends']) {
      const error = await failureOf(() => page(`\${empty user.${name}}`, { user: new User() }));
      expect(error.reason).to.include(`"${name}" would be read by`);
    }
    expect(runs).to.equal(0);
  });

  it('is what a cursor gives', async () => {
    for (const source of ['${empty rows}', '<c:forEach items="${rows}"/>'])
      expect((await failureOf(() => page(source, { rows: (async function* () {})() }))).reason).to.include('A cursor');
  });

  it('is not what a stream is, to a page that asks whether it is there', async () => {
    expect(await page('${empty body}', { body: new ReadableStream() })).to.equal('false');
  });

  it("leaves the data and the methods of Fastify's reply, which can be awaited, in reach", async () => {
    const reply = { then() {}, statusCode: 200, getHeader: (name: string) => name };
    expect(await page("${reply.statusCode} ${reply.getHeader('a')}", { reply })).to.equal('200 a');
  });
});
