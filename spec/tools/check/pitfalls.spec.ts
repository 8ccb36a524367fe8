import { expect } from 'chai';
import { findingsOf, isSilentAbout, warnsOf } from '../../support/warnings.js';

const script = (code) => `<script>${code}</script>`;
const cached = (cacheKey) => ({ home: { cache: '1m', cacheKey } });
const insert = (key) => `<tiles:insertAttribute value="x" cache="1m" cacheKey="${key}"/>`;
const COMPAT = { options: { compat: true } };

describe('check, of pages that render but not as meant,', () => {
  // prettier-ignore
  warnsOf([
    ['BOOLEAN_ATTRIBUTE', "'checked' : ''", '<input value="${a}" checked="${off}">'],
    ['BOOLEAN_ATTRIBUTE', "'disabled'", '<input disabled=${off}>', COMPAT],
    ['BOOLEAN_ATTRIBUTE', "'selected'", '<option selected="${off}">', { template: '/own.ftl' }],
    ['CACHE_KEY_CONSTANT', '"${user.id}"', '', cached('user.id')],
    ['CACHE_KEY_CONSTANT', '"${user.id}"', insert('user.id')],
  ]);

  // prettier-ignore
  isSilentAbout([
    ['<input checked="${on ? \'checked\' : \'\'}" data-checked="${a}" :disabled="${a}"> checked="${a}" <x-tabs selected="${i}">'],
    ['<a selected="${a}"/>', { template: '/own.xml' }],
    [insert('u${user.id}'), cached('${user.id}')],
    ['', cached('MVEL:user.id')],
    ['', cached('{1}')],
  ]);

  it('adds nothing to the errors that it has read past', async () => {
    const source = '<%@ taglib prefix="f" uri="urn:f" %><f:input disabled="${a}"/>' + script('`${a => b}`');
    expect((await findingsOf(source)).map(({ code }) => code)).to.eql(['TAG_UNKNOWN', 'EXPRESSION_SYNTAX']);
  });

  it('gives the page and the line of what a tile leaves open', async () => {
    const files = { '/s.html': '<script></script>\n<c:if test="${a > 1}">b</c:if>\n <script>\nif (a <b) c();\n' };
    const [finding] = await findingsOf('<tiles:insertTemplate template="/s.html"/>', { files });
    expect(finding).to.include({ code: 'CONTEXT_UNDECIDED', file: '/s.html', line: 3, column: 2 });
    expect(finding.reason).to.include('"home"');
  });
});
