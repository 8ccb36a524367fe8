import { Parser } from 'htmlparser2';
import { escapeHtml } from '../http/escape-html.js';

/** The parts of a document, as HTML. */
interface DocumentParts {
  readonly title?: string | undefined;
  readonly head?: string | undefined;
  readonly body: string;
}

const STRUCTURE = new Set(['html', 'head', 'body']);
const METADATA = new Set(['base', 'link', 'meta', 'noscript', 'script', 'style', 'template', 'title']);

/** Splits a document, which may leave out the tags that HTML makes optional. Any other HTML is all body. */
export function partsOf(html: string): DocumentParts {
  let isDocument = false;
  let title: string | undefined;
  let head = '';
  let bodyStart: number | undefined;
  /** The element of the head that is open, and how many are open inside it. */
  let element: { start: number; name: string; isKept: boolean; depth: number } | undefined;

  function startBody(index: number): void {
    bodyStart ??= index;
    parser.pause();
  }

  const parser: Parser = new Parser({
    // That is how the parser reports a doctype.
    onprocessinginstruction() {
      isDocument = true;
    },
    onopentag(name, attributes) {
      if (element) {
        element.depth++;
        return;
      }
      isDocument ||= STRUCTURE.has(name) || name === 'title';
      if (name === 'body') return startBody(parser.endIndex + 1);
      if (STRUCTURE.has(name)) return;
      if (!METADATA.has(name)) return startBody(parser.startIndex);
      // Drop the title and the charset, since the layout writes its own.
      const isEncoding = 'charset' in attributes || attributes['http-equiv']?.toLowerCase() === 'content-type';
      const isKept = name !== 'title' && !(name === 'meta' && isEncoding);
      element = { start: parser.startIndex, name, isKept, depth: 0 };
    },
    ontext(text) {
      if (element?.name === 'title') title = (title ?? '') + text;
      else if (!element && text.trim()) startBody(parser.startIndex);
    },
    onclosetag() {
      if (!element) return;
      if (element.depth > 0) {
        element.depth--;
        return;
      }
      const bracket = html.indexOf('>', parser.endIndex);
      if (element.isKept) head += html.slice(element.start, bracket < 0 ? html.length : bracket + 1);
      element = undefined;
    },
  });
  parser.end(html);
  if (!isDocument) return { body: html };
  const rest = html.slice(bodyStart ?? html.length);
  const body = withoutEndTag(withoutEndTag(rest, /<\/html\s*>/gi), /<\/body\s*>/gi);
  return { title: title && escapeHtml(title.trim()), head, body };
}

/** Removes the last such tag, unless it is only text in a script. What follows it belongs to the body. */
function withoutEndTag(html: string, tag: RegExp): string {
  const last = [...html.matchAll(tag)].at(-1);
  if (!last) return html;
  const rest = html.slice(last.index + last[0].length);
  const isInScript = /<\/?script/i.exec(rest)?.[0].startsWith('</');
  return isInScript ? html : html.slice(0, last.index) + rest.trim();
}
