import { expect } from 'chai';
import { failureOf, page } from '../../support/app.js';

const importing = (list, source) => `<%@ page import="${list}" %>${source}`;

describe('a Java class in EL', () => {
  for (const [source, name] of [
    [importing('java.time.DayOfWeek', '${day == DayOfWeek.MONDAY}'), 'DayOfWeek'],
    [importing('java.util.List, java.awt.Color', '<c:if test="${Color.red}"/>'), 'Color'],
    [importing('java.util.Locale', "${Locale['US']}"), 'Locale'],
    [importing('java.util.Date', '${Date(0)}'), 'Date'],
    ['${Status.OPEN}<%@ page import="shop.Status" import="java.util.Map" %>', 'Status'],
    [importing('java.time.*', '${[1].stream().map(x -> Month.MAY).toList()}'), 'Month'],
    [importing('java.time.*', '${LocalDate.now().year}'), 'LocalDate'],
    [importing('java.util.*', '${Calendar.getInstance()}'), 'Calendar'],
    [importing('java.util.*', '${UUID.randomUUID()}'), 'UUID'],
    [importing('static java.lang.Math.PI', '${2 * PI}'), 'PI'],
    [importing('static java.lang.Math.max', '${max(1, 2)}'), 'max'],
    [importing('static shop.Limits.*', '${MOST_ITEMS}'), 'MOST_ITEMS'],
    ['${StrictMath.PI}', 'StrictMath'],
    ["${Integer['MAX_VALUE']}", 'Integer'],
    ["${StringBuilder('a')}", 'StringBuilder'],
    ['${requestScope[RequestDispatcher.FORWARD_REQUEST_URI]}', 'RequestDispatcher'],
  ]) {
    it(`is refused in ${source}`, async () => {
      const error = await failureOf(() => page(source));
      expect(error).to.include({ code: 'UNSUPPORTED', file: '/page.html', line: 1 });
      expect(error.reason).to.match(new RegExp(`Java classes: ${name}$`));
    });
  }

  it('yields to a variable of its name', () => {
    const source =
      '${Status.OPEN} ${Month.of(5)} ${PI} ${max(1, 2)}<c:set var="Month" value="${Status}"/> ${Month.OPEN}';
    const model = { Status: { OPEN: 'open' }, Month: { of: (n) => n }, PI: 3, max: Math.max };
    const imports = 'shop.Status, java.time.*, static java.lang.Math.PI, static java.lang.Math.max';
    expect(page(importing(imports, source), model)).to.equal('open 5 3 2 open');
  });

  for (const source of [
    importing('java.util.*', '${User.name}${User.getName()}${Items.size()}${user.ID}${ROW.ID}${TITLE}'),
    importing('shop.User', '${User}<c:if test="${not empty User}">${User.name}</c:if>'),
    importing('static shop.Limits.*', '${title}<c:if test="${not empty LAST_ERROR}">${LAST_ERROR}</c:if>'),
    '${Error.message}${Package.name}${Status.OPEN}${Enum.name}',
  ]) {
    it(`is not seen in the absent variables of ${source}`, () => expect(page(source)).to.equal(''));
  }
});

describe('JSP’s standard actions', () => {
  const MISSING =
    'forward setProperty element plugin params fallback invoke doBody root output scriptlet expression declaration';
  for (const source of [
    ...MISSING.split(' ').map((name) => `<jsp:${name} a="b">if (a < b) { "\${" }</jsp:${name}>`),
    '<%@ tag body-content="empty" %>',
    '<%@ attribute name="title" %>',
    '<jsp:directive.variable name-given="x"/>',
  ]) {
    it(`name ${source} as unsupported, with a remedy`, async () => {
      const error = await failureOf(() => page(`\n${source}`));
      expect(error).to.include({ code: 'UNSUPPORTED', line: 2, column: 1 });
      expect(error.hint).to.be.a('string');
    });
  }

  it('can be supplied by the application', () => {
    const tagLibraries = [{ prefix: 'jsp', tags: { forward: { render: (attributes) => attributes.page } } }];
    expect(page('<jsp:forward page="/b"/>', {}, {}, { tagLibraries })).to.equal('/b');
  });

  it('print a bean’s property', async () => {
    const property = (name) => `<jsp:getProperty name="user" property="${name}"/>`;
    expect(page(`${property('name')} ${property('age')}`, { user: { name: '<a>' } })).to.equal('&lt;a&gt; null');
    expect((await failureOf(() => page(property('name')))).code).to.equal('EXPRESSION_FAILED');
  });
});

describe('a ${…} that fails', () => {
  const model = {
    name: 'Ann',
    get broken() {
      throw new Error('Broken');
    },
  };
  const FAULTS = ['sum(2)', 'a ?? b', 'new Date()', 'Math.round(a)', 'name.nope()', 'name * 2', 'broken', 'a:b()'];
  const LITERALS = [
    '<script>el.title = `Total CODE`</script>',
    `<script>el.innerHTML = \`${'<p>a line</p>\n'.repeat(300)}\${name} CODE\`</script>`,
    '<script>`\\${items.map((item) => `\n<li>CODE</li>`)}`</script>',
    '<button onclick="alert(`CODE`)">',
    '<p x-text="`CODE`">',
    '<p :class="`a-CODE`">',
    '<p unheard-of="`CODE`">',
    'const part = `CODE`;',
  ];
  for (const literal of LITERALS) {
    it(`says that it is in a template literal in ${literal.slice(0, 50)}`, async () => {
      for (const fault of FAULTS) {
        for (const compat of [false, true]) {
          const error = await failureOf(() => page(literal.replace('CODE', `\${${fault}}`), model, {}, { compat }));
          expect(error.message.match(/template literal for the browser/g), fault).to.have.length(1);
        }
        expect(page(literal.replace('CODE', `\\\${${fault}}`), model)).to.include(`\${${fault}}`);
      }
    });
  }

  for (const source of [
    '<script>a = `x`; b = CODE</script>',
    "<script>a = '`'; // `\nb = '`' + CODE</script>",
    '<script>`a`</script> Type `ls` CODE',
    '<script>`<c:out value="CODE"/>`</script>',
  ]) {
    it(`speaks of none in ${source}`, async () => {
      for (const fault of FAULTS) {
        const error = await failureOf(() => page(source.replace('CODE', `\${${fault}}`), model));
        expect(error.message).not.to.include('template literal');
      }
    });
  }
});
