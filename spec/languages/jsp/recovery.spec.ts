import { expect } from 'chai';
import fc from 'fast-check';
import { parseTemplate } from '../../../lib/engine/compile/trees.js';
import { combinePlugins } from '../../../lib/engine/container/plugins.js';
import { DEFAULT_LIMITS } from '../../../lib/engine/model/limits.js';
import { visitNodes } from '../../../lib/engine/tree/node.js';
import { TileworkError } from '../../../lib/index.js';
import { BUILT_IN_PLUGINS } from '../../../lib/plugins.js';
import { damaged, grammar, holdsFor } from '../../support/any-input.js';
import { LEAVES, PIECES, RULES } from './grammar.js';

const contributions = combinePlugins(BUILT_IN_PLUGINS, {});
const INCLUDES = { '/b.html': '${x}', '/broken.html': '\n<c:out/>' };

function parse(source, report?) {
  const files = { ...INCLUDES, '/a.html': source };
  const read = (path) => {
    if (Object.hasOwn(files, path)) return files[path];
    throw new TileworkError('TEMPLATE_NOT_FOUND', `No template ${path}`);
  };
  const listing = { exists: (path) => Object.hasOwn(files, path), list: () => Object.keys(files) };
  const options = { ...contributions, compat: false, limits: DEFAULT_LIMITS, files: listing, read, report };
  return parseTemplate('/a.html', options).tree;
}

function parsePastErrors(source) {
  const errors = [];
  let isExact = true;
  const { nodes } = parse(source, (error, { mayChangeInserts }) => {
    errors.push(error);
    isExact &&= !mayChangeInserts;
  });
  let inserts = 0;
  visitNodes(nodes, ({ kind }) => (inserts += Number(kind === 'insert')));
  return { errors, isExact, inserts };
}

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

const INSERT = '<tiles:insertAttribute name="a"/>';
const FORM = '<%@ taglib prefix="f" uri="urn:f" %>';

describe('a parse of JSP that reports its errors', () => {
  // Each row: a source with one insert, the codes of its errors, and whether its inserts are still known exactly.
  // prettier-ignore
  const ROWS = [
    ['${1 +}${a ?? b}@', ['EXPRESSION_SYNTAX', 'EXPRESSION_SYNTAX'], true],
    ["${'}' +}@", ['EXPRESSION_SYNTAX'], true],
    ['<c:if test="${1 +}">@</c:if>', ['EXPRESSION_SYNTAX'], true],
    ['<c:if test="${a}">${b @${c}</c:if>', ['EXPRESSION_SYNTAX'], false],
    ['<c:if test="${a">@</c:if>${b}', ['EXPRESSION_SYNTAX'], false],
    ['<%= a %><c:out value="<%= b %>"/>@', ['UNSUPPORTED', 'UNSUPPORTED'], true],
    ['<% if (a) { %>@<% } %>', ['UNSUPPORTED', 'UNSUPPORTED'], false],
    [`${FORM}<f:input path="\${1 +}"/>@`, ['TAG_UNKNOWN', 'EXPRESSION_SYNTAX'], true],
    [`${FORM}<f:form>@<c:set var="a" value="b" scope="x"/></f:form>`, ['TAG_UNKNOWN', 'TAG_INVALID'], false],
    ['<tiles:putAtribute name="a"/>@', ['TAG_UNKNOWN'], false],
    ['<jsp:forward page="a"/>@', ['UNSUPPORTED'], false],
    ['<c:if test="${a}"><c:else>@</c:if>', ['TAG_UNKNOWN'], false],
    ['<c:chose><c:when test="${a}">@</c:when><c:otherwise/></c:chose>', ['TAG_UNKNOWN'], false],
    ['<c:choose><c:wehn test="${a}"/><c:otherwise>@</c:otherwise></c:choose>', ['TAG_UNKNOWN'], false],
    ['<c:choose><c:when>@</c:when><c:when/></c:choose>', ['TAG_INVALID', 'TAG_INVALID'], false],
    ['<c:url vlue="/"><c:param name="a" value="b"/></c:url>@', ['TAG_INVALID'], false],
    ['${1 +}<c:when test="${a}">@</c:when>', ['EXPRESSION_SYNTAX', 'TAG_INVALID'], false],
    ['<c:if test="true">@<jsp:body/></c:if>', ['TAG_INVALID'], false],
    ['<c:if test=${a}>@</c:if><c:out/>', ['TEMPLATE_SYNTAX', 'TAG_INVALID'], false],
    ['<c:if test="a" test="b">@</c:if>', ['TEMPLATE_SYNTAX'], false],
    ['<c:if test="a"><c:out value="a" <p>@</c:if>', ['TEMPLATE_SYNTAX'], false],
    ['<c:catch><c:if test="a">@</c:catch></c:if><c:out/>', ['TEMPLATE_SYNTAX', 'TAG_INVALID'], false],
    ['<c:out><jsp:attribute name="value">@</c:out>', ['TEMPLATE_SYNTAX'], false],
    ['<c:out><jsp:attribute name=value>@</jsp:attribute></c:out>', ['TEMPLATE_SYNTAX'], false],
    ['<c:ca\\tch>@</c:catch>', ['TAG_UNKNOWN'], false],
    ['<c:if test="a">@</c:fi>', ['TEMPLATE_SYNTAX'], false],
    ['<c:catch><c:if test="a">@', ['TEMPLATE_SYNTAX', 'TEMPLATE_SYNTAX'], false],
    ['<c:catch>@</c:catch', ['TEMPLATE_SYNTAX'], true],
    ['<c:catch>@<%-- </c:catch>', ['TEMPLATE_SYNTAX'], false],
    ['<%@ page a %><%@ pgae %>@', ['TEMPLATE_SYNTAX', 'TEMPLATE_SYNTAX'], false],
    ['<%@ include file="<%= a %>" %>@', ['UNSUPPORTED'], false],
    ['<%@ include file="no.html" %><%@ include file="a.html" %>@', ['TEMPLATE_NOT_FOUND', 'TEMPLATE_SYNTAX'], false],
    ['<%@ include file="broken.html" %><%@ include file="broken.html" %>@', ['TAG_INVALID'], false],
    ['<% a %><%@ page trimDirectiveWhitespaces="true" %>@', ['UNSUPPORTED'], true],
  ];
  for (const [row, codes, isExact] of ROWS) {
    it(`reads past those of ${row}`, () => {
      const { errors, ...rest } = parsePastErrors(row.replace(/(?<!<%)@/, INSERT));
      expect({ codes: errors.map(({ code }) => code), ...rest }).to.eql({ codes, isExact, inserts: 1 });
    });
  }

  it('finds hundreds of errors', () => {
    expect(parsePastErrors('${1 +}<c:out/>\n'.repeat(400)).errors).to.have.length(800);
  });

  it('compiles the body of each of many nested tags that have errors', () => {
    const source = `${'<c:forEach>'.repeat(45)}${'<c:set var="a" scope="x">'.repeat(45)}${INSERT}`;
    const { errors, inserts } = parsePastErrors(`${source}${'</c:set>'.repeat(45)}${'</c:forEach>'.repeat(45)}`);
    expect([errors.length, inserts]).to.eql([90, 1]);
  });

  it('stops at a limit, and after a thousand errors', () => {
    for (const source of ['<c:catch>'.repeat(101), '${'.repeat(100_000), '<c:out value="${"/>'.repeat(2000)])
      expect(errorOf(() => parsePastErrors(source))).to.include({ code: 'LIMIT_EXCEEDED', file: '/a.html' });
  });

  const BROKEN_LEAVES = ['${1 +}', '<%= a %>', '<c:out/>', '<c:else>', '</c:if>', '<%@ include file="broken.html" %>'];
  const valid = grammar(LEAVES, RULES);
  const anyText = fc.oneof(
    damaged(valid, PIECES),
    damaged(grammar([...LEAVES, ...BROKEN_LEAVES], RULES), PIECES),
    fc.tuple(valid, fc.nat()).map(([text, length]) => text.slice(0, length % (text.length + 1))),
    fc.array(fc.constantFrom(...PIECES, ...BROKEN_LEAVES), { maxLength: 12 }).map((pieces) => pieces.join('')),
  );

  it('gives a tree for any text, and first reports the error that a render throws', function () {
    const check = (source) => {
      const { errors } = parsePastErrors(source);
      expect(errors[0]?.message).to.equal(errorOf(() => parse(source))?.message);
      for (const { line, cause, stack } of errors) expect([typeof line, cause], stack).to.eql(['number', undefined]);
      return errors.length === 0;
    };
    holdsFor(this, anyText, 0.1, check, 2000);
  });

  it('reports no end tag whose start a broken directive has hidden', () => {
    const source = `<%@ taglib prefix="f uri="urn:f" %>\n<c:forEach items="\${a}" var="i"><a href="<c:url value='/i'/>"></c:forEach>`;
    expect(parsePastErrors(source).errors.map(({ line }) => line)).to.eql([1]);
  });
});
