import { errors, pages } from '../table.js';

const setting = {
  options: { contextPath: '/shop' },
  files: { '/part.jsp': '<b>${param.p}</b>', '/tiles.xml': '<tiles-definitions/>', '/.env': 'secret' },
  model: { v: '<i>&', remote: 'https://example.org/x.jsp', up: '/../part.jsp' },
};

describe('c:import', () => {
  pages(setting, [
    [
      '<c:import url="part.jsp" var="t"><c:param name="p" value="${v}"/></c:import>${t}',
      '<b>&lt;i&gt;&amp;</b>',
      '<b><i>&</b>',
    ],
  ]);
  errors(setting, [
    ['<c:import url="${remote}"/>', 'UNSUPPORTED', 'only a local path'],
    ['<c:import url="//example.org/x.jsp"/>', 'UNSUPPORTED', 'only a local path'],
    ['<c:import url="file:///part.jsp"/>', 'UNSUPPORTED', 'only a local path'],
    ['<c:import url="${up}"/>', 'PATH_REFUSED', 'part.jsp'],
    ['<c:import url="/tiles.xml"/>', 'PATH_REFUSED', 'definitions file'],
    ['<c:import url="/.env"/>', 'PATH_REFUSED', '.env'],
    ['<c:import url="${absent}"/>', 'TAG_INVALID', 'empty'],
  ]);
});
