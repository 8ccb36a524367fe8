import { expect } from 'chai';
import { app, failureOf, page } from '../../support/app.js';

describe('the page size', () => {
  it('counts text beyond Latin-1 twice', async () => {
    const run = (v) =>
      page('<c:forEach begin="1" end="700">${v}</c:forEach>', { v: v.repeat(1000) }, {}, { limits: { pageSize: 1e6 } });
    expect(run('é')).to.have.length(7e5);
    expect((await failureOf(() => run('日'))).code).to.equal('LIMIT_EXCEEDED');
  });

  it('refuses a loop that cannot fit without running it all, but not one that may stop', async () => {
    let rounds = 0;
    await failureOf(() =>
      page('<c:forEach begin="1" end="2000000000">${count()}x</c:forEach>', { count: () => void rounds++ }),
    );
    expect(rounds).to.be.below(1e6);
    const tiles = app({ '/a.ftl': '<#list 1..2000000000 as i>x<#if i == 100000><#break></#if></#list>' });
    expect(tiles.renderTemplateSync('/a.ftl')).to.have.length(1e5);
  });
});
