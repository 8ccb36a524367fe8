import { isSilentAbout, warnsOf } from '../../support/warnings.js';

describe('the checks of EL', () => {
  // prettier-ignore
  warnsOf([
    ['TEXT_AS_CONDITION', "empty a ? 'text' : a", "${name || 'Guest'}"],
    ['TEXT_AS_CONDITION', "a ? 'text' : ''", '<c:set var="a" value="${on and \'active\'}"/>'],
    ['TEXT_AS_CONDITION', 'default', '<tiles:getAsString name="a"/>', { home: { attributes: { a: { expression: "${b || 'c'}" } } } }],
  ]);

  // prettier-ignore
  isSilentAbout([
    ["${a == 'x' || b == 'y'} ${a || 'true'} ${a ? true : 'no'} ${empty a ? 'Guest' : a}"],
  ]);
});
