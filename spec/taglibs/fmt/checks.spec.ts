import { expect } from 'chai';
import { bundle, findingsOf, isSilentAbout, warnsOf } from '../../support/warnings.js';

const date = (pattern) => `<fmt:formatDate value="\${d}" pattern="${pattern}"/>`;
const price = (more = '') => `<fmt:formatNumber value="\${p}" type="currency" ${more}/>`;
const MESSAGE = '<fmt:message key="a"/>';

describe('the checks of the fmt tags', () => {
  // prettier-ignore
  warnsOf([
    ['FORMAT_DOUBTFUL', `"yyyy-MM-dd 'DAY'"`, date("YYYY-MM-DD 'DAY'")],
    ['FORMAT_DOUBTFUL', 'currencyCode', price()],
    ['FORMAT_DOUBTFUL', "''", MESSAGE, bundle("It's {0}")],
    ['FORMAT_DOUBTFUL', "''", '<fmt:setBundle basename="a.b"/>', bundle("l'un {0} d'eux", 'a/b')],
  ]);

  // prettier-ignore
  isSilentAbout([
    [date('yyyy-MM-dd') + date("YYYY-'W'ww") + date('yyyy-DDD') + date("MMM 'DD'")],
    [price('currencyCode="EUR"') + price('currencySymbol="$"') + price('pattern="0.00"')],
    [`<fmt:setLocale value="en_US"/>${price()}`],
    [price(), { files: { '/top.html': '<fmt:setLocale value="en_US" scope="request"/>' } }],
    [MESSAGE, bundle("It''s {0} '{'a'}' {1,date,d 'de' MMMM}\nb=It's")],
    [MESSAGE, bundle("It's {0}", 'log4j')],
  ]);

  it('points at the apostrophe', async () => {
    const [finding] = await findingsOf(MESSAGE, bundle("It's {0}"));
    expect(finding).to.include({ file: '/messages.properties', line: 2, column: 5 });
  });
});
