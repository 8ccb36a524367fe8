import { expect } from 'chai';
import { page } from '../support/app.js';

describe('taglib URIs', () => {
  const USES = { core: '<x:out value="1"/>', functions: "${x:length('a')}", fmt: '<x:formatNumber value="1"/>' };
  const each = (use, uris) => {
    for (const uri of uris)
      it(uri, () => expect(page(`<%@ taglib prefix="x" uri="${uri}" %>${use}`, { one: 1 })).to.equal('1'));
  };
  for (const [name, use] of Object.entries(USES)) {
    const homes = ['http://java.sun.com/jsp/jstl/', 'http://xmlns.jcp.org/jsp/jstl/', 'jakarta.tags.', '/tags/jstl-'];
    each(
      use,
      homes.map((home) => home + name),
    );
  }
  each(USES.core, ['http://java.sun.com/jstl/core', 'http://java.sun.com/jstl/core_rt', '/WEB-INF/tld/c.tld']);
  each('<x:message text="1"/>', ['/WEB-INF/spring.tld', '/spring']);
  each('<x:authorize access="permitAll">1</x:authorize>', ['/WEB-INF/security.tld', 'http://acegisecurity.org/authz']);
  each('<x:write name="one"/>', ['http://jakarta.apache.org/struts/tags-bean', '/WEB-INF/struts-bean.tld']);
  each('<x:present name="one">1</x:present>', ['/tags/struts-logic', 'http://struts.apache.org/tags-logic-el']);
});
