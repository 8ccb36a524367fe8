import { expect } from 'chai';
import { app } from '../../support/app.js';
import { errors, pages } from '../table.js';

const setting = { model: { v: '<i>&', nl: '\n', map: new Map([['k', 1]]), set: new Set(['a', 'b']) } };

describe('c:set and c:forEach', () => {
  const MAP = '<jsp:useBean id="m" class="java.util.HashMap" scope="request"/>';
  pages(setting, [
    [`${MAP}<c:set target="\${m}" property="a"><b>\${v}</b></c:set>\${m.a}`, '<b>&lt;i&gt;&amp;</b>', '<b><i>&</b>'],
    [
      `${MAP}<c:set target="\${m}" property="a" value="1"/><c:set target="\${m}" property="a" value="\${no}"/>\${m}`,
      '{}',
    ],
    ['<c:set target="${sessionScope}" property="${nl}" value="1"/>${sessionScope[nl]}', '1'],
    ['<c:forEach var="x" items="${set}">${x}</c:forEach><c:forEach var="e" items="${map}">${e.key}</c:forEach>', 'abk'],
    ['<c:forEach var="x" items="<b>,${v}">${x}</c:forEach>', '<b>&lt;i&gt;&amp;', '<b><i>&'],
  ]);
  errors(setting, [
    ['<c:set target="${map}" property="k" value="2"/>', 'UNSUPPORTED', 'never changes its model'],
    ['<c:set target="${map}" value="2"/>', 'TAG_INVALID', '"property"'],
    ['<jsp:useBean id="cart" class="com.shop.Cart"/>', 'UNSUPPORTED', 'com.shop.Cart'],
    ['<c:forEach items="${5}"></c:forEach>', 'EXPRESSION_FAILED', 'Cannot loop over 5'],
  ]);

  it('changes a map once, though a load makes the page look ahead', async () => {
    const tile = '<tiles:insertDefinition name="slow"/>';
    const files = {
      '/page.jsp': `${MAP}<c:set var="n" value="\${m}" scope="session"/><tiles:insertTemplate template="/rest.jsp"/>`,
      '/rest.jsp': `${tile}\${n}<c:set target="\${sessionScope.n}" property="a" value="1"/>${tile}`,
      '/slow.jsp': '',
    };
    const definitions = { slow: { template: '/slow.jsp', preparer: 'slow' } };
    const tiles = app(files, definitions, { preparers: { slow: { load: async () => ({}) } } });
    expect(await tiles.renderTemplate('/page.jsp')).to.equal('{}');
  });
});
