import { expect } from 'chai';
import { evaluate } from '../expressions/evaluate.js';

describe('implicit objects', () => {
  const model = { n: 7 };
  const options = {
    params: { q: ['a', 'b'], page: '2' },
    session: { who: 'Bo' },
    locale: 'fr-CA',
    roles: ['admin'],
    user: 'ann',
    request: { method: 'GET', url: 'https://example.org/a/b?q=1', headers: { 'X-Id': '9', cookie: 'a=1; b=x=y' } },
  };
  const ROWS = [
    ['[param.q, paramValues.q, param.page + 1, param.size, param.size()]', '[a, [a, b], 3, null, 2]'],
    ["[header['x-id'], headerValues['X-ID'], cookie.b.value, cookie.size]", '[9, [9], x=y, null]'],
    ["[who, sessionScope.who, pageContext.session.getAttribute('who'), requestScope.who]", '[Bo, Bo, Bo, null]'],
    ['[empty initParam, empty requestScope, empty applicationScope]', '[true, false, true]'],
    ['[pageContext.response.locale, pageContext.request.locale.language]', '[fr_CA, fr]'],
    ['(r -> [r.method, r.requestURI, r.queryString, r.serverPort])(pageContext.request)', '[GET, /a/b, q=1, 443]'],
    ["(r -> [r.remoteUser, r.isUserInRole('admin'), r.getAttribute('n')])(pageContext.request)", '[ann, true, 7]'],
    ["(r -> [r.getParameterValues('q'), r.cookies[0].name])(pageContext.request)", '[[a, b], a]'],
  ];
  for (const [source, expected] of ROWS) it(source, () => expect(evaluate(source, model, options)).to.equal(expected));
});
