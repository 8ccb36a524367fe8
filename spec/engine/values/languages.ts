import { app } from '../../support/app.js';

/** How a language spells each use of an expression. The expression has a `$` before each variable. */
interface Language {
  readonly file: string;
  print(expression: string): string;
  /** Writes `true` or `false`. */
  test(expression: string): string;
  /** Writes `true` or `false`. */
  isPresent(expression: string): string;
  /** Writes `each` for every `$item`, with a semicolon after it. */
  loop(expression: string, each: string): string;
}

const bare = (expression: string): string => expression.replaceAll('$', '');

function jsp(prefix: '' | 'MVEL:' | 'OGNL:'): Language {
  // MVEL and OGNL can stand only in an attribute, so the page hands one to a template that gives its value back.
  const using = (expression: string, use: (value: string) => string): string =>
    prefix === ''
      ? use(`\${${bare(expression)}}`)
      : '<tiles:insertTemplate template="/value.html">' +
        `<tiles:putAttribute name="v" expression="${prefix}${bare(expression)}"/>` +
        `</tiles:insertTemplate>${use('${v}')}`;
  return {
    file: '/page.html',
    print: (expression) => using(expression, (value) => value),
    test: (expression) => using(`(${expression}) ? 'true' : 'false'`, (value) => value),
    isPresent: (expression) => using(`${expression} != null`, (value) => value),
    loop: (expression, each) =>
      using(expression, (value) => `<c:forEach items="${value}" var="item">\${${bare(each)}};</c:forEach>`),
  };
}

export const LANGUAGES: Readonly<Record<string, Language>> = {
  EL: jsp(''),
  MVEL: jsp('MVEL:'),
  OGNL: jsp('OGNL:'),
  Velocity: {
    file: '/page.vm',
    print: (expression) => `#set($result = ${expression})$!result`,
    test: (expression) => `#if(${expression})true#{else}false#end`,
    isPresent: (expression) => `#if(${expression})true#{else}false#end`,
    loop: (expression, each) => `#foreach($item in ${expression})${each};#end`,
  },
  FreeMarker: {
    file: '/page.ftl',
    print: (expression) => `\${${bare(expression)}}`,
    test: (expression) => `<#if (${bare(expression)})>true<#else>false</#if>`,
    isPresent: (expression) => `\${(${bare(expression)})???c}`,
    loop: (expression, each) => `<#list ${bare(expression)} as item>\${${bare(each)}};</#list>`,
  },
};

/** Renders a template. With `loaded`, that is what the load of its tile returns. */
export function render(file: string, source: string, model: object, loaded?: object): Promise<string> {
  const files = { [file]: source, '/value.html': '<tiles:importAttribute name="v" scope="request" ignore="true"/>' };
  const definitions = { page: { template: file, preparer: loaded && 'data' } };
  return app(files, definitions, {
    timeZone: 'America/Denver',
    preparers: { data: { load: async () => loaded } },
  }).render('page', model);
}
