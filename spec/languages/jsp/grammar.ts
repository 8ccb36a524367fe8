// The parts from which property tests make up JSP, and the pieces with which they damage it.

export const LEAVES = [
  ...['a', ' \r\n', '${x}', '${i}', '${pageScope}', '\\${x}', '<\\%', '`\\\u2028', '<%-- c --%>', '<% /* c */ %>'],
  ...['<%@ include file="b.html" %>', '<%@ page trimDirectiveWhitespaces="true" %>', '<%@ page isELIgnored="true" %>'],
  ...['<c:set var="__proto__" value="1"/>', '<c:set var="a`b" value="${i}"/>', '<tiles:importAttribute/>'],
  ...['<c:out value="a\\"${x += &quot;}&quot;}"/>', '<tiles:getAsString name="a" ignore="true"/>'],
];
export const RULES = [
  ...['_ _', '_ _ _', '<script>_</script>', '<a href="_">', '<!-- _ -->', '<p _>', '<c:catch>_</c:catch>'],
  '<c:if test="${x}">_</c:if>',
  '<c:forEach var="i" items="a,b">_</c:forEach>',
  '<c:set var="i">_</c:set>',
  '<c:choose> <c:when test="true">_</c:when> <c:otherwise>_</c:otherwise></c:choose>',
  '<c:out><jsp:attribute name="value">_</jsp:attribute></c:out>',
  '<jsp:text><![CDATA[ _ ]]></jsp:text>',
  '<tiles:insertTemplate template="/b.html"><tiles:putAttribute name="a">_</tiles:putAttribute></tiles:insertTemplate>',
];
export const PIECES = [...'"\'\\<>/=}#', '${', '<%', '%>', '<%@', '<%--', '--%>', '</c:if>', '<c:if ', '&quot;'];
