import { expect } from 'chai';
import { turn } from '../../../support/app.js';
import { quiet } from '../../../support/wrapping.js';

describe('the look ahead', () => {
  it("leaves the model's methods to a FreeMarker page", async () => {
    const slow = '<@tiles.insertDefinition name="slow"/>';
    const source = `${slow}<#list queue.take() as m>\${m}${slow}</#list>`;
    const tiles = quiet(
      { slow: { template: '/empty.html', preparer: 'p' } },
      { '/page.ftl': source },
      { p: { load: turn } },
    );
    const items = ['a', 'b'];
    expect(await tiles.renderTemplate('/page.ftl', { queue: { take: () => items.splice(0) } })).to.equal('ab');
  });

  it("leaves the model's methods to the page", async () => {
    const each = (items) => `<c:forEach items="\${${items}}" var="m">\${m}</c:forEach>`;
    const source = `<tiles:insertDefinition name="slow"/>${each('flash.take()')}${each('take()')}`;
    const tiles = quiet(
      { slow: { template: '/empty.html', preparer: 'p' } },
      { '/page.html': source },
      { p: { load: turn } },
    );
    const once = (items) => () => items.splice(0);
    expect(await tiles.renderTemplate('/page.html', { flash: { take: once(['a']) }, take: once(['b']) })).to.equal(
      'ab',
    );
  });
});
