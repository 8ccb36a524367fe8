import { isSilentAbout, warnsOf } from '../../support/warnings.js';

const script = (code) => `<script>${code}</script>`;
const COMPAT = { options: { compat: true } };

describe('the checks of JSP', () => {
  // prettier-ignore
  warnsOf([
    ['SCRIPT_VALUE', '\\${', script('rows.map((r) => `<li>${r.title}</li>`)')],
    ['SCRIPT_VALUE', '\\${', script('`${x}`'), COMPAT],
    ['SCRIPT_VALUE', '\\${', `<c:set var="a">${script('`${x}`')}</c:set>`],
    ['SCRIPT_VALUE', 'brackets', script('document.${f}.submit()')],
    ['SCRIPT_VALUE', 'brackets', '<a onclick="handler<c:out value="${id}"/>()">'],
  ]);

  // prettier-ignore
  isSilentAbout([
    [script('`\\${x} ${pageContext.request.contextPath} <c:out value="${x}"/>`') + '`${x}`'],
    [`<c:url var="u" value="/a"/>${script('fetch(`${u}`)')}`],
    [script('f(${a}, "b${c}", 1.${d}, ...${e}); return${f}; g${s.index}(); h${id + 0}() // i${j}')],
    [script('document.${f}'), COMPAT],
  ]);
});
