import { isSilentAbout, warnsOf } from '../../support/warnings.js';

describe('the checks of the core tags', () => {
  // prettier-ignore
  warnsOf([
    ['TEXT_AS_CONDITION', 'test="${user.admin}"', '<c:if test="user.admin">a</c:if>'],
    ['TEXT_AS_CONDITION', 'one ${', '<c:choose><c:when test="${n} > 2">a</c:when></c:choose>'],
    ['TEXT_AS_CONDITION', 'space', '<c:if test="${on} ">a</c:if>'],
  ]);

  // prettier-ignore
  isSilentAbout([
    ['<c:if test="true">a</c:if><c:if test="false">a</c:if><c:if test="${a}${b}">a</c:if>'],
  ]);
});
