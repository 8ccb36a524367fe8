import { expect } from 'chai';
import { errors, pages, render } from '../table.js';

describe('sec:authorize', () => {
  const VISITORS = {
    admin: { roles: ['ROLE_ADMIN', 'write'], user: { username: 'ann' } },
    member: { roles: ['ROLE_USER'] },
    roleless: { user: 'bo' },
    stranger: {},
    out: { roles: ['ROLE_USER'], user: null },
  };
  const model = { role: 'ADMIN', trick: "x') or permitAll or hasRole('x" };

  for (const [attributes, allowed] of [
    [`access="hasRole('ROLE_ADMIN') and !isAnonymous()"`, 'admin'],
    [`access="hasRole('USER') && isAuthenticated()"`, 'member'],
    [`access="hasAnyRole('ROLE_ADMIN', 'ROLE_USER')"`, 'admin member out'],
    [`access="hasAnyRole('ROLE_X,ROLE_ADMIN')"`, 'admin'],
    [`access="hasAuthority('ADMIN') OR denyAll"`, ''],
    [`access="hasAnyAuthority('read', 'write')"`, 'admin'],
    [`access="not (hasRole('ADMIN') or anonymous)"`, 'member roleless'],
    [`access="permitAll or denyAll and denyAll"`, 'admin member roleless stranger out'],
    [`access="hasRole('ROLE_ANONYMOUS')"`, 'stranger out'],
    ['access="hasRole(\'ROLE_${role}\')"', 'admin'],
    ['access="hasRole(\'${trick}\')"', ''],
    ['ifAnyGranted="ROLE_X, ROLE_ADMIN"', 'admin'],
    ['ifAllGranted="ROLE_ADMIN,ROLE_USER"', ''],
    ['ifNotGranted="ROLE_ADMIN" ifAnyGranted="ROLE_USER,write"', 'member out'],
    ['ifNotGranted="${absent}"', ''],
  ]) {
    it(attributes, () => {
      const source = `<sec:authorize ${attributes} var="v">in </sec:authorize>\${v}`;
      for (const [name, visitor] of Object.entries(VISITORS))
        expect(render(source, { ...visitor, model }), name).to.equal(allowed.includes(name) ? 'in true' : 'false');
    });
  }

  errors({ model: { rule: 'permitAll' } }, [
    ['<sec:authorize access="${rule}">a</sec:authorize>', 'TAG_INVALID', 'cannot be made from data'],
    [`<sec:authorize access="hasRoel('a')">a</sec:authorize>`, 'TAG_INVALID', '"hasRole"'],
    [`<sec:authorize access="principal.id == 1">a</sec:authorize>`, 'TAG_INVALID', '"principal"'],
    ['<sec:authorize access="">a</sec:authorize>', 'TAG_INVALID', 'ends too early'],
    ['<sec:authorize url="/admin">a</sec:authorize>', 'TAG_INVALID', 'rules of your routes'],
    ['<sec:authorize>a</sec:authorize>', 'TAG_INVALID', 'needs one of'],
  ]);
});

describe('sec:authentication', () => {
  const property = (name, more = '') => `<sec:authentication property="${name}"${more}/>`;
  pages({ user: { name: '<Ann>', address: { city: 'Oslo' } }, roles: ['a', 'b'] }, [
    [property('name'), '&lt;Ann&gt;'],
    [property('principal.username', ' htmlEscape="false"'), '&lt;Ann&gt;', '<Ann>'],
    [property('principal.address.city'), 'Oslo'],
    [`${property('authorities', ' var="all"')}\${all} \${all[0].authority}`, '[a, b] a'],
    [property('principal.constructor.name'), ''],
  ]);
  pages({ user: 'bo' }, [[property('principal') + property('principal.username'), 'bobo']]);
  pages({}, [[property('principal.email') + property('authenticated'), 'false']]);
});
