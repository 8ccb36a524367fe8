import { TileworkError, type Position } from '../../engine/plugin.js';

export const NO_JAVA = 'Write it with ${…} and tags, or move it to a preparer.';
export const NO_TAG_FILES =
  'Make the tag file a template, and insert it with <tiles:insertTemplate>, or supply its tag through the option tagLibraries.';

const NO_APPLETS = 'Browsers no longer run applets: remove it, or write the <object> element yourself.';
const NO_DOCUMENTS = 'Remove it, and declare each tag library with <%@ taglib prefix="…" uri="…" %>.';

/** JSP's standard actions that Tilework does not have, each with what to do instead. */
const MISSING_ACTIONS = new Map([
  [
    'forward',
    'Show the other page with <jsp:include page="…"/>, or send the browser there with <c:redirect url="…"/>.',
  ],
  ['setProperty', 'A page never changes its model: set it in a preparer, or set a variable with <c:set var="…">.'],
  ['element', 'Write the element as HTML. If its name varies, choose it with <c:choose>.'],
  ['plugin', NO_APPLETS],
  ['params', NO_APPLETS],
  ['fallback', NO_APPLETS],
  ['invoke', 'Insert a part that the caller gives with <tiles:insertAttribute name="…"/>.'],
  ['doBody', 'Insert a body that the caller gives with <tiles:insertAttribute name="body"/>.'],
  ['root', NO_DOCUMENTS],
  ['output', 'Remove it, and write the DOCTYPE or the XML declaration as text.'],
  ['scriptlet', NO_JAVA],
  ['expression', NO_JAVA],
  ['declaration', NO_JAVA],
]);

/** Tags that other template languages have for a choice. */
const FOREIGN_BRANCH = /^(?:else|else-?if|elif|switch|case)$/i;

/** A better error for a tag that no library has, where its name shows what was meant. */
export function explainUnknownTag(error: TileworkError, prefix: string, name: string, at: Position): TileworkError {
  const remedy = prefix === 'jsp' ? MISSING_ACTIONS.get(name) : undefined;
  if (remedy) return new TileworkError('UNSUPPORTED', `<jsp:${name}> is not supported`, { at, hint: remedy });
  if (!FOREIGN_BRANCH.test(name)) return error;
  const hint = 'Write <c:choose><c:when test="${…}">…</c:when><c:otherwise>…</c:otherwise></c:choose>.';
  return new TileworkError(error.code, error.reason, { at, hint, detail: error.detail });
}

/** A misspelt tag may be a put, and a standard action such as `jsp:forward` may decide what runs. */
export function mayBeMeantToInsert({ code, detail }: TileworkError): boolean {
  return code === 'UNSUPPORTED' || (detail?.kind === 'unknownTag' && detail.similar !== undefined);
}
