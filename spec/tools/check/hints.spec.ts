import { expect } from 'chai';
import { check } from '../../../lib/tools/check/index.js';
import { applicationOf, outcomeOf } from '../../support/remedies.js';

const A = '<tiles:insertAttribute name="a"/>';
const attributes = (given) => ({ page: { attributes: given } });
const MODEL = { name: '', on: true, id: 'a', d: 0 };

describe('the hints of check', () => {
  const INNER = {
    source: '<tiles:insertTemplate template="/b.html"/>',
    files: { '/b.html': '<tiles:insertAttribute name="a" ignore="true"/>' },
  };
  const message = (text) => ({
    source: '<fmt:message key="k"><fmt:param value="1"/></fmt:message>',
    files: { '/messages.properties': text },
  });

  // prettier-ignore
  const ROWS = [
    ["empty a ? 'text' : a", "${name || 'Guest'}", "${empty name ? 'Guest' : name}", 'Guest'],
    ["a ? 'text' : ''", "${on && 'active'}", "${on ? 'active' : ''}", 'active'],
    ['Write test="${on}"', '<c:if test="on">a</c:if>', '<c:if test="${on}">a</c:if>', 'a'],
    ["${test ? 'checked' : ''}", '<input checked="${on}">', "<input ${on ? 'checked' : ''}>", '<input checked>'],
    ['write "\\${"', '<script>`${id}`</script>', '<script>`\\${id}`</script>', '<script>`${id}`</script>'],
    ['<c:out value="${…}"/>', '<script>`${id}`</script>', '<script>`<c:out value="${id}"/>`</script>', '<script>`a`</script>'],
    ['window["handler" + ${id}]', '<script>handler${id}()</script>', '<script>window["handler" + ${id}]()</script>', '<script>window["handler" + "a"]()</script>'],
    ['Write "yyyy-MM-dd"', '<fmt:formatDate value="${d}" pattern="YYYY-MM-DD"/>', '<fmt:formatDate value="${d}" pattern="yyyy-MM-dd"/>', '1970-01-01'],
    ['currencyCode="EUR"', '<fmt:formatNumber value="1" type="currency"/>', '<fmt:formatNumber value="1" type="currency" currencyCode="EUR"/>', '€1.00'],
    ["Write ''", message("k=It's {0}"), message("k=It''s {0}"), "It's 1"],
    ['cacheKey="${id}"', { source: 'P', page: { cache: '1m', cacheKey: 'id' } }, { page: { cache: '1m', cacheKey: '${id}' } }, 'P'],
    ['<tiles:slot name="head"/>', { page: { assets: [{ script: '/a.js' }] } }, '<tiles:slot name="head"/>', '<script src="/a.js"></script>'],
    ['Add <%@ taglib prefix="spring" uri="http://www.springframework.org/tags" %>', '<spring:url value="/a"/>', '<%@ taglib prefix="spring" uri="http://www.springframework.org/tags" %><spring:url value="/a"/>', '/a'],
    ['the option tagLibraries', '<form:input/>', { options: { tagLibraries: [{ prefix: 'form', tags: { input: { render: () => 'I' } } }] } }, 'I'],
    ['cascade="true"', { ...INNER, xml: '<put-attribute name="a" value="A"/>' }, { xml: '<put-attribute name="a" value="A" cascade="true"/>' }, 'A'],
    ['"cascade": true', { ...INNER, ...attributes({ a: 'A' }) }, attributes({ a: { value: 'A', cascade: true } }), 'A'],
    ['add type="string"', { source: A, xml: '<put-attribute name="a" value="b.html"/>', files: { '/b.html': '' } }, { xml: '<put-attribute name="a" value="b.html" type="string"/>' }, 'b.html'],
    ['add "type": "string"', { source: A, ...attributes({ a: 'b.html' }), files: { '/b.html': '' } }, attributes({ a: { value: 'b.html', type: 'string' } }), 'b.html'],
    ['under a condition', '<tiles:insertDefinition name="p"/>', '<c:if test="${not on}"><tiles:insertDefinition name="p"/></c:if>', ''],
    ['Declare it before', { source: 'P', name: 'a/b/c', files: { '/q.html': 'Q' }, definitions: { 'a/**': { template: '/p.html' }, 'a/b/*': { template: '/q.html' } } }, { definitions: { 'a/b/*': { template: '/q.html' }, 'a/**': { template: '/p.html' } } }, 'Q'],
  ];
  for (const [words, broken, change, page] of ROWS) {
    it(`"${words}" leads to ${JSON.stringify(page)}`, async () => {
      const { findings } = await check(applicationOf(broken).options);
      expect(findings.map(({ hint }) => hint).join('\n')).to.include(words);
      const mended = applicationOf({ model: MODEL }, broken, change);
      expect((await check(mended.options)).findings).to.deep.equal([]);
      expect(await outcomeOf(mended)).to.equal(page);
    });
  }
});
