import { bundle, warnsOf } from '../../support/warnings.js';

describe("the checks of Spring's tags", () => {
  // prettier-ignore
  warnsOf([
    ['FORMAT_DOUBTFUL', "''", '<%@ taglib prefix="spring" uri="http://www.springframework.org/tags" %><spring:message code="a"/>', bundle("No '{0}'", 'messages_fr')],
  ]);
});
