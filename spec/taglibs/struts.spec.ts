import { faults, pages } from './table.js';

const model = {
  v: '<i>',
  n: 10,
  none: [],
  header: 'bean',
  day: new Date('2024-03-09T17:05Z'),
  cart: { items: [{ name: 'rake' }, { name: 'hoe' }, { name: 'pot' }], prices: new Map([['EUR', 5]]) },
};

describe('the Struts tags', () => {
  const setting = {
    model,
    roles: ['admin'],
    params: { q: 'rake' },
    session: { n: 2 },
    files: {
      '/WEB-INF/classes/ApplicationResources.properties': "hi=it's <b>{0}</b>",
      '/application.properties': 'password=secret',
    },
  };
  const holds = (tag, attributes, expected) => [`<logic:${tag} ${attributes}>y</logic:${tag}>`, expected ? 'y' : ''];
  pages(setting, [
    ['<bean:write name="v"/> <bean:write name="v" filter="false"/>', '&lt;i&gt; <i>'],
    ['<bean:write name="cart" property="items[1].name"/> <bean:write name="cart" property="prices(EUR)"/>', 'hoe 5'],
    ['<bean:write name="n" scope="session"/> <bean:write name="header"/>', '2 bean'],
    ['<bean:write name="n" format="0.0"/> <bean:write name="day" format="yyyy"/>', '10.0 2024'],
    ['[<bean:write name="absent" ignore="true"/><bean:write name="cart" property="constructor"/>]', '[]'],
    ['<bean:define id="a" name="cart" property="items"/><bean:size id="s" name="a"/>${s}', '3'],
    ['<bean:define id="a"><b>${v}</b></bean:define>${a}', '<b>&lt;i&gt;</b>', '<b><i></b>'],
    ['<bean:parameter id="a" name="q"/><bean:parameter id="b" name="z" value="d"/>${a} ${b}', 'rake d'],
    ['<bean:message key="hi" arg0="${v}"/>', "it's <b>&lt;i&gt;</b>", "it's <b><i></b>"],
    [
      '<logic:iterate id="x" name="cart" property="items" offset="1" length="1" indexId="i">${i}${x.name}</logic:iterate>',
      '1hoe',
    ],
    holds('equal', 'name="n" value="10.0"', true),
    holds('notEqual', 'parameter="q" value="rake"', false),
    holds('greaterThan', 'name="n" value="9"', true),
    holds('lessEqual', 'parameter="q" value="hoe"', false),
    holds('match', 'parameter="q" value="ra" location="end"', false),
    holds('present', 'name="absent" property="a"', false),
    holds('present', 'role="guest,admin"', true),
    holds('notPresent', 'parameter="z"', true),
    holds('empty', 'name="none"', true),
    holds('notEmpty', 'name="absent"', false),
  ]);
  faults(setting, [
    ['<bean:write name="absent"/>', 'EXPRESSION_FAILED', 'No bean "absent"'],
    ['<bean:write name="cart" property="items["/>', 'TAG_INVALID', 'malformed'],
    ['<bean:message key="password"/>', 'EXPRESSION_FAILED', 'No message "password"'],
  ]);
});

describe('the tags of Tiles 1', () => {
  const setting = {
    model: { ...model, path: '/a.jsp', outside: '/../a.jsp' },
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
  faults(setting, [
    ['<tiles:insert page="${outside}"/>', 'PATH_REFUSED', 'a.jsp'],
    ['<tiles:insert/>', 'TAG_INVALID', 'needs one of'],
    ['<tiles:add value="1"/>', 'TAG_INVALID', 'must be inside putList'],
  ]);
});
