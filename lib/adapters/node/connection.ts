import type { ServerResponse } from 'node:http';
import type { Http2ServerResponse } from 'node:http2';
import { hasCode } from '../http/errors.js';

/** Frameworks type an HTTP/2 response as one of HTTP/1, though its state is on its stream. */
function http2StreamOf(response: ServerResponse): Http2ServerResponse['stream'] | undefined {
  return (response as Partial<Pick<Http2ServerResponse, 'stream'>>).stream;
}

/** Whether nothing more can reach the client. */
export function isClosed(response: ServerResponse): boolean {
  if (response.destroyed !== undefined) return response.destroyed;
  const stream = http2StreamOf(response);
  return stream !== undefined && (stream.destroyed || stream.closed);
}

/** For a closed response, whether it was sent whole. HTTP/2 also ends the stream of one that is cancelled. */
export function wasCompleted(response: ServerResponse): boolean {
  return response.writableEnded && !http2StreamOf(response)?.aborted;
}

/** Whether an error says only that the client has disconnected, which is not an error of the app's. */
export function isDisconnectError(response: ServerResponse, error: unknown): boolean {
  return hasCode(error, 'ABORTED') && isClosed(response);
}

/** Ends a response so that the client can see that it is incomplete. */
export function abortResponse(response: ServerResponse): void {
  // Without an error, HTTP/2 closes the stream as a success. With one, HTTP/1 would blame the client.
  response.destroy(http2StreamOf(response) && new Error('The response is incomplete'));
}
