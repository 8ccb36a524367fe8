import { bundle, isSilentAbout } from '../../support/warnings.js';

describe("the checks of Struts's tags", () => {
  // prettier-ignore
  isSilentAbout([
    ['<%@ taglib prefix="bean" uri="http://struts.apache.org/tags-bean" %><bean:message key="a"/>', bundle("It's {0}")],
  ]);
});
