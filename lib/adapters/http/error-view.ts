// The HTML that shows an error to a developer, for the option `errorPage` and for `tilework serve`. It is joined from
// strings, since an adapter for an edge host may import nothing of the engine's escaper.

import { positionText, type TileworkError } from '../../engine/model/errors.js';
import { excerptOf } from '../../engine/model/excerpt.js';
import { isErrorObject } from '../../engine/values/realms.js';
import { escapeHtml } from './escape-html.js';

const STYLE = `
:root { color-scheme: light dark; font: 14px/1.5 system-ui, sans-serif; }
main { max-width: 60rem; margin: 2rem auto; padding: 0 1.5rem; overflow-wrap: anywhere; }
h1 { margin-top: .25rem; font-size: 1.3rem; white-space: pre-wrap; }
h2 { margin-top: 2rem; font-size: 1rem; }
b, mark { color: light-dark(#b3261e, #ff8a80); }
mark { background: none; font-weight: bold; }
pre { overflow: auto; padding: 1rem; border-radius: .4rem; background: #8882; }`;

/** How many lines are shown before the mistake, and after it. */
const MARGIN_LINES = 3;
/** How many of the tiles that led to an error are shown. */
const MAX_CHAIN = 20;
/** A cause may have a cause, and so on, even in a circle. */
const MAX_CAUSES = 5;

/** `text` is that of the error's file. The page has no script, and `nonce` is for its one style element. */
export function errorView(error: TileworkError, text: string | undefined, nonce?: string): string {
  const { code, reason, file, line, column, chain, hint } = error;
  const position = positionText({ file: error.source?.diskPath ?? file, line, column });
  const parts = [
    element('b', code),
    element('h1', reason),
    position && `<p>${element('code', position)}</p>`,
    excerptView(error, text),
    hint && element('p', hint),
    chain.length > 1 && element('p', `In ${chain.slice(-MAX_CHAIN).join(' › ')}`),
    ...causesOf(error).map((cause) => element('h2', 'Caused by') + element('pre', describeCause(cause))),
  ];
  return `<!doctype html><html lang="en"><head><meta charset="utf-8">${element('title', code)}
<meta name="viewport" content="width=device-width, initial-scale=1">
<style${nonce ? ` nonce="${escapeHtml(nonce)}"` : ''}>${STYLE}</style></head>
<body><main>${parts.filter(Boolean).join('\n')}</main></body></html>`;
}

function element(name: string, text: string): string {
  return `<${name}>${escapeHtml(text)}</${name}>`;
}

function excerptView(error: TileworkError, text: string | undefined): string {
  const excerpt = excerptOf(text, error, MARGIN_LINES);
  if (!excerpt) return '';
  const { before, marked, after } = excerpt;
  const lines = [...before.map(escapeHtml), element('mark', marked.join('\n')), ...after.map(escapeHtml)];
  return `<pre>${lines.join('\n')}</pre>`;
}

function causesOf(error: Error): unknown[] {
  const causes: unknown[] = [];
  let { cause } = error;
  while (cause !== undefined && causes.length < MAX_CAUSES) {
    causes.push(cause);
    cause = isErrorObject(cause) ? cause.cause : undefined;
  }
  return causes;
}

/** Anything can be thrown, even a value that has no text. */
function describeCause(cause: unknown): string {
  try {
    if (isErrorObject(cause)) return String(cause.stack ?? cause);
    return typeof cause === 'object' ? String(JSON.stringify(cause)) : String(cause);
  } catch {
    return 'A value that cannot be shown';
  }
}
