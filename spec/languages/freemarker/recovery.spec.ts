import { expect } from 'chai';
import { memoryLoader } from '../../../lib/index.js';
import { check } from '../../../lib/tools/check/index.js';
import { failureOf } from '../../support/app.js';
import { findingsOf } from '../../support/warnings.js';
import { errorsOf, render } from './support.js';

const linesOf = (source, files = {}) => errorsOf(source, files).map(({ error }) => error.line);

describe('FreeMarker, going on after an error', () => {
  // Each has one error, and whatever could be mistaken for more.
  const ONE_ERROR = [
    '${a +}',
    '${"}${b}" +}',
    '${a <#if b></#if>',
    '#{a; x}',
    '${a?uper_case}',
    '${a?trim(1)}',
    '${a?index}',
    '${.nope}',
    '<#if a +>x<#elseif b>y<#else>z</#if>',
    '<#if a>x<#elseif b +>y<#else>z</#if>',
    '<#if a?nope>x<#else>z</#if>',
    '<#if a/>x<#else>z</#if>',
    '<#if a>x<#else>y<#else>z</#if>',
    '<#iff a>x<#else>z</#if>',
    '<#if a>x</#iff>',
    '<#if a>x</#if',
    '<#if a>x</#list></#if>',
    '<#if a><#compress>x</#if>',
    '<#if a><#compress>x</#if></#compress>',
    'x<#else>y</#if>',
    '</#list>',
    '<#list a as>${x?index}<#sep>,<#break><#else>y</#list>',
    '<#lst a as x>${x?index}<#break></#lst>',
    '<#list a><#items x>${x?index}<#sep>,</#items></#list>',
    '<#list a>x<#break><#else>y</#list>',
    '<#switch a +><#case 1><#break><#default></#switch>',
    '<#switch a><#case +>x<#break><#case 2>y</#switch>',
    '<#switch a>x${b}y<#case 1></#switch>',
    '<#attempt>x<#recover now>y</#attempt>',
    '<#attempt>x</#attempt>',
    '<#macro m a a><#local b = .args><#nested><#return></#macro>',
    '<#macro m><#function f><#return 1></#function></#macro>',
    '<#escape x><#noescape>${a}</#noescape></#escape>',
    '<#escape x as x?nope>${a}${b}</#escape>',
    '<#outputformat "nope">${a}</#outputformat>',
    '<#assign a = >',
    '<#assign a b>x</#assign>',
    '<#local a = 1>',
    '<#break>',
    '<#setting nope=1>',
    '<#visit a>',
    '<#ftl>',
    '<#include "absent.ftl">',
    '<#include "page.ftl" nope=1>',
    '<#import "absent.ftl" as a><@a.m/>',
    '<@m a=>x</@m>',
    '<@m a=/>',
    '<@tiles.insertDefinition name=><@tiles.putAttribute name="a" value="b"/></@>',
    '<@tiles.insertDefinitio name="a"><@tiles.putAttribute name="a" value="b"/></@>',
    '<@tiles.insertAttribute name=a?nope/>',
    '<@tiles.insertAttribute nam="a"/>',
  ];
  for (const source of ONE_ERROR) {
    it(`reports ${source} once, as a render does, and finds the next`, async () => {
      const errors = errorsOf(`x\n${source}\n\${b?nope}\n<#if c +></#if>`);
      expect(errors.map(({ error }) => error.line).sort()).to.eql([2, 3, 4]);
      const own = errors.find(({ error }) => error.line === 2);
      expect(own.error.message).to.equal((await failureOf(() => render(`x\n${source}\n`))).message);
    });
  }

  it('finds the errors inside a tag that has one', () => {
    expect(linesOf('<#list a as>\n${b?nope}\n<@tiles.insertAttribute/>\n</#list>')).to.eql([1, 2, 3]);
    expect(linesOf('<#if a?nope>\n<#elseif b?nope>\n<#else>${c?nope}</#if>')).to.eql([1, 2, 3]);
    expect(linesOf('<@tiles.nope>\n<#if a><@tiles.insertAttribute/></#if></@>')).to.eql([1, 2]);
  });

  it('reports each tag that is never closed', () => expect(linesOf('<#if a>\n<#list b as c>')).to.eql([2, 1]));

  it('reports no open tag once a comment has hidden the rest', () => {
    expect(linesOf('<#if a>\n<#-- </#if>')).to.eql([2]);
    expect(linesOf('<#if a>\n<#noparse></#if>')).to.eql([2]);
  });

  it('goes on in square brackets', () => {
    expect(linesOf('[#ftl]\n[#if a +]x[#else]y[/#if]\n[@m a=/]\n${b?nope}')).to.eql([2, 3, 4]);
  });

  it('reports the errors of an included file, but not those that wait until the page gets there', () => {
    const files = { '/b.ftl': '${a +}\n${b +}' };
    const errors = errorsOf('<#include "b.ftl">', files).map(({ error }) => `${error.file}:${error.line}`);
    expect(errors).to.eql(['/b.ftl:1', '/b.ftl:2']);
    expect(linesOf('<#if a><#include "b.ftl"></#if>', files)).to.eql([]);
    expect(linesOf('<#include "b.ftl">', { '/b.ftl': '', '/b_de.ftl': '${a?nope}' })).to.eql([]);
  });

  it('says that an error in an interpolation cannot change what is inserted', () => {
    const errors = errorsOf('${a +}<#if b +></#if>${c?nope}<#if d?nope></#if>');
    expect(errors.map(({ mayChangeInserts }) => mayChangeInserts)).to.eql([false, true, false, true]);
  });

  it('stops at a limit', async () => {
    expect((await failureOf(() => errorsOf('<#if a +>'.repeat(5000)))).code).to.equal('LIMIT_EXCEEDED');
  });

  it('lets check show all the errors of a file', async () => {
    const loader = memoryLoader({
      '/tiles.json': JSON.stringify({ definitions: { home: { template: '/page.ftl', attributes: { body: 'x' } } } }),
      '/page.ftl':
        '${a +}\n<#list b as>${c?index}</#list>\n${d?nope}\n<#if e +><@tiles.insertAttribute name="body"/></#if>',
    });
    const { findings } = await check({ loader });
    expect(findings.map(({ line }) => line)).to.eql([1, 2, 3, 4]);
  });

  it('does not take what follows an unclosed insert for its body', async () => {
    const source = '<@tiles.insertTemplate template="/box.html">\n<@tiles.insertAttribute name="a"/>';
    const setting = { template: '/own.ftl', home: { attributes: { a: 'A' } }, files: { '/box.html': 'box' } };
    expect((await findingsOf(source, setting)).map(({ code }) => code)).to.eql(['TEMPLATE_SYNTAX']);
  });
});
