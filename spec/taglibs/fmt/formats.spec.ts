import { errors, pages } from '../table.js';

describe('the fmt: tags for numbers and dates', () => {
  const setting = {
    options: { timeZone: 'Europe/Paris' },
    model: { day: new Date('2024-03-09T17:05Z'), big: 12345678901234567891n, v: '<i>', never: new Date(NaN) },
  };
  const clock = (value) => `<fmt:formatDate value="${value}" pattern="d HH:mm"/>`;
  pages(setting, [
    ['<fmt:formatNumber value="${big}"/>', '12,345,678,901,234,567,891'],
    ['<fmt:parseNumber value="12,345,678,901,234,567,891" var="n"/>${n == big}', 'true'],
    ['<fmt:formatNumber value="1" type="currency"/>', '$1.00'],
    ['<fmt:setLocale value="no such locale"/><fmt:formatNumber value="1234.5"/>', '1,234.5'],
    ['<fmt:formatNumber value="1" type="currency" currencySymbol="${v}"/>', '&lt;i&gt;1.00', '<i>1.00'],
    ['<fmt:formatNumber value="1" pattern="${v}0"/>', '&lt;i&gt;1', '<i>1'],
    [`<fmt:formatDate value="\${day}" pattern="'\${v}'d"/>`, '&lt;i&gt;9', '<i>9'],
    [`<fmt:formatDate value="\${day}" pattern="d'<br>'H"/>`, '9<br>18'],
    [clock('${day}'), '9 18:05'],
    [clock('${day.time}'), '9 18:05'],
    [clock('2024-03-09T17:05:00Z'), '9 18:05'],
    [clock('2024-03-09'), '9 00:00'],
    [`<c:set var="tilework.timeZone" value="GMT"/>${clock('${day}')}`, '9 18:05'],
  ]);
  errors(setting, [
    [clock('${never}'), 'EXPRESSION_FAILED', 'is not a date'],
    [clock('2024-02-30'), 'EXPRESSION_FAILED', 'is not a date'],
    [clock('20240309'), 'EXPRESSION_FAILED', 'fmt:parseDate'],
    ['<fmt:formatDate value="${day}" dateStyle="tiny"/>', 'TAG_INVALID', 'Use one of default, full'],
    ['<fmt:formatNumber value="1" type="currency" currencyCode="${v}"/>', 'EXPRESSION_FAILED', 'currency code'],
    ['<fmt:parseDate value="10" pattern="w"/>', 'TAG_INVALID', 'cannot be used to read'],
  ]);
});
