// htmx and Turbo say in headers which element of a page a response is for. That is its *target*.

import { escapeHtml } from './escape-html.js';

export type HeaderOf = (name: string) => string | undefined;

/** The request headers that decide between a whole page and a part of one. */
export const TARGET_HEADERS =
  'HX-Request, HX-Target, HX-Boosted, HX-History-Restore-Request, HX-Request-Type, Turbo-Frame';

const ID_ATTRIBUTE = /\sid\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/i;

/** Whether htmx or Turbo will put the response inside a page that is already showing. */
export function wantsFragment(header: HeaderOf): boolean {
  if (header('turbo-frame')) return true;
  if (header('hx-request') !== 'true' && !header('hx-target')) return false;
  return (
    header('hx-boosted') !== 'true' &&
    header('hx-history-restore-request') !== 'true' &&
    header('hx-request-type') !== 'full'
  );
}

/** The id of the element that the response is for. */
export function targetOf(header: HeaderOf): string | undefined {
  if (!wantsFragment(header)) return undefined;
  const frame = header('turbo-frame');
  if (frame) return frame;
  const target = header('hx-target') ?? '';
  const hash = target.indexOf('#');
  try {
    if (hash >= 0) return decodeURI(target.slice(hash + 1)) || undefined;
    // Only htmx 4 sends a request type. There, a bare word is the tag of an element that has no id.
    if (header('hx-request-type')) return undefined;
    return (header('hx-target-uri-autoencoded') ? decodeURIComponent(target) : target) || undefined;
  } catch {
    return undefined;
  }
}

/** Turbo looks for its frame in the response. The frame is usually in the layout, so it is added unless it is there. */
export function inTurboFrame(id: string, html: string): string {
  const escaped = escapeHtml(id);
  for (const [tag] of html.matchAll(/<turbo-frame\s[^<>]*/gi)) {
    const [, doubleQuoted, singleQuoted, bare] = ID_ATTRIBUTE.exec(tag) ?? [];
    const tagId = doubleQuoted ?? singleQuoted ?? bare;
    if (tagId === id || tagId === escaped) return html;
  }
  return `<turbo-frame id="${escaped}">${html}</turbo-frame>`;
}
