import type { Response } from 'express';
import { HTML_TYPE } from '../http/headers.js';
import type { ResponsePlan } from '../http/page-renderer.js';
import type { Page } from '../http/page.js';
import { abortResponse, isDisconnectError } from '../node/connection.js';
import { noteTextRendered } from '../node/rendered.js';
import { setHeaders, setHeadersForText, streamBody } from '../node/send.js';

export type Callback = (error: Error | null, html?: string) => void;

/** Awaits text that goes to the app, and prepares the response in case the app sends it. */
export async function textForApp(res: Response, plan: ResponsePlan, text: Promise<string>): Promise<string> {
  const html = await text;
  setHeadersForText(res, plan);
  noteTextRendered(res, html);
  return html;
}

export function send(res: Response, page: Page): Promise<void> | undefined {
  setHeaders(res, page, { isError: res.statusCode >= 400 }, typeof page.body === 'string' ? HTML_TYPE : undefined);
  if (page.status) res.status(page.status);
  if (typeof page.body !== 'string') return streamBody(page.body, res);
  res.send(page.body);
  return undefined;
}

export function passError(res: Response, error: unknown, next: (error: unknown) => void): void {
  if (isDisconnectError(res, error)) return;
  // An error handler might end the response, and half a page would pass for a whole one.
  if (res.headersSent && !res.writableEnded) abortResponse(res);
  next(error);
}

/** The callback runs outside the promise, so that it is never called again with its own error. */
export function callBackWith(text: Promise<string>, callback: Callback, onThrow?: (error: unknown) => void): void {
  const run = (error: Error | null, html?: string): void => {
    try {
      callback(error, html);
    } catch (thrown) {
      if (!onThrow) throw thrown;
      onThrow(thrown);
    }
  };
  text.then(
    (html) => process.nextTick(run, null, html),
    (error) => process.nextTick(run, error),
  );
}
