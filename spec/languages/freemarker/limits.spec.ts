import { expect } from 'chai';
import { failureOf } from '../../support/app.js';
import { render } from './support.js';

describe('the limits on a FreeMarker template', () => {
  const doubling = (name, next) => [`/${name}.ftl`, `<#include "/${next}.ftl"><#include "/${next}.ftl">`];
  const files = Object.fromEntries(Array.from({ length: 40 }, (_, index) => doubling(index, index + 1)));
  const cases = {
    'an endless range': ['<#list 1.. as i></#list>', 'pageSize'],
    'a huge range': ['${(1..999999999999)?join("")}', 'pageSize'],
    'nested lists': ['<#list [1,2,3,4,5,6,7,8,9] as i>'.repeat(20) + '</#list>'.repeat(20), 'pageSize'],
    'a macro that calls itself': ['<#macro m><@m/></#macro><@m/>', 'tileDepth'],
    'a function that calls itself': ['<#function f><#return f()></#function>${f()}', 'tileDepth'],
    'a macro that forks': ['<#macro m n><#if n gt 0><@m n-1/><@m n-1/></#if></#macro><@m 99/>', 'pageSize'],
    'recursion under attempt': ['<#macro m><#attempt><@m/><#recover><@m/></#attempt></#macro><@m/>', 'tileDepth'],
    'a file that includes itself': ['<#include "page.ftl">', 'tileDepth'],
    'includes that fork': ['<#include "/0.ftl">', 'fileSize'],
    'a string that doubles': ['<#assign s = "a"><#list 1..99 as i><#assign s += s></#list>', 'pageSize'],
    'a sequence that doubles': ['<#assign s = [1]><#list 1..99 as i><#assign s += s></#list>', 'pageSize'],
    'a huge padding': ['${"a"?left_pad(999999999999)}', 'pageSize'],
    'deep tags': ['<#if true>'.repeat(5000), 'nesting'],
    'a deep expression': [`\${${'('.repeat(5000)}}`, 'nesting'],
    'a long chain': [`\${a${'?trim'.repeat(5000)}}`, 'nesting'],
  };
  for (const [name, [source, limit]] of Object.entries(cases)) {
    it(`stops ${name}`, async () => {
      const limits = { pageSize: 1 << 22, fileSize: 1 << 16 };
      const error = await failureOf(() => render(source, {}, { limits }, { ...files, '/40.ftl': '' }));
      expect(error).to.include({ code: 'LIMIT_EXCEEDED', line: 1 });
      expect(error.message).to.include(limit);
    });
  }

  it('lets libraries import each other', () => {
    const libraries = {
      '/a.ftl': '<#import "b.ftl" as b><#assign v = 1><#macro m><@b.m/></#macro>',
      '/b.ftl': '<#import "a.ftl" as a><#macro m>${a.v}</#macro>',
    };
    expect(render('<#import "a.ftl" as a><@a.m/>', {}, {}, libraries)).to.equal('1');
  });
});
