import { errors, pages } from '../table.js';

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
  errors(setting, [
    ['<bean:write name="absent"/>', 'EXPRESSION_FAILED', 'No bean "absent"'],
    ['<bean:write name="cart" property="items["/>', 'TAG_INVALID', 'malformed'],
    ['<bean:message key="password"/>', 'EXPRESSION_FAILED', 'No message "password"'],
  ]);
});
