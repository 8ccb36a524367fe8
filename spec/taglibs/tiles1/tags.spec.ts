import { errors, pages } from '../table.js';

describe('the tags of Tiles 1', () => {
  const setting = {
    model: { v: '<i>', path: '/a.jsp', outside: '/../a.jsp' },
    files: {
      '/a.jsp': 'A',
      '/layout.jsp': '[<tiles:insert attribute="x"/><tiles:get name="absent"/>]',
      '/list.jsp': '<tiles:useAttribute name="x" id="all"/><c:forEach var="x" items="${all}">${x};</c:forEach>',
    },
    definitions: { base: { template: '/layout.jsp', attributes: { x: 'text' } } },
  };
  const put = (attributes) => `<tiles:insert page="/layout.jsp"><tiles:put name="x" ${attributes}/></tiles:insert>`;
  pages(setting, [
    [put('value="/a.jsp"'), '[A]'],
    [put('content="/a.jsp" direct="true"'), '[/a.jsp]'],
    [put('value="${path}"'), '[/a.jsp]', '[A]'],
    [put('beanName="path"'), '[/a.jsp]', '[A]'],
    [put('beanName="path" type="page"'), '[A]'],
    [put('beanName="v"'), '[&lt;i&gt;]', '[<i>]'],
    ['<tiles:insert name="base"/><tiles:insert name="/a.jsp"/>', '[text]A'],
    ['<tiles:insert definition="absent" ignore="true"/><tiles:insert definition="base" role="admin"/>', ''],
    [
      '<tiles:insert page="/list.jsp"><tiles:putList name="x"><tiles:add value="1"/><tiles:add>2</tiles:add></tiles:putList></tiles:insert>',
      '1;2;',
    ],
    [
      '<tiles:definition id="d" extends="base"><tiles:put name="x" value="own"/></tiles:definition><tiles:insert beanName="d"/>',
      '[own]',
    ],
  ]);
  errors(setting, [
    ['<tiles:insert page="${outside}"/>', 'PATH_REFUSED', 'a.jsp'],
    ['<tiles:insert/>', 'TAG_INVALID', 'needs one of'],
    ['<tiles:add value="1"/>', 'TAG_INVALID', 'must be inside putList'],
  ]);
});
