// What Tilework has rendered for a response, so that `decorate` does not put a layout around a page that has one.

import type { ServerResponse } from 'node:http';

/** `text` was handed to the app, which may yet send it. */
type Rendered = 'nothing' | 'page' | { readonly text: string };

/** It has only the responses that may be decorated, since each entry of a WeakMap slows garbage collection. */
const RENDERED = new WeakMap<ServerResponse, Rendered>();

export function trackRendering(response: ServerResponse): void {
  if (!RENDERED.has(response)) RENDERED.set(response, 'nothing');
}

export function notePageRendered(response: ServerResponse): void {
  if (RENDERED.has(response)) RENDERED.set(response, 'page');
}

export function noteTextRendered(response: ServerResponse, text: string): void {
  if (RENDERED.has(response) && !isRenderedPage(response)) RENDERED.set(response, { text });
}

export function isRenderedPage(response: ServerResponse): boolean {
  return RENDERED.get(response) === 'page';
}

export function isRenderedText(response: ServerResponse, text: string): boolean {
  const rendered = RENDERED.get(response);
  return typeof rendered === 'object' && rendered.text === text;
}
