import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Context } from 'hono';
import type { RenderOptions } from '../../index.js';

/** What @hono/node-server gives an app as `c.env`. */
interface NodeBindings {
  readonly incoming: IncomingMessage;
  readonly outgoing: ServerResponse;
}

/** Undefined on any other host. */
export function nodeBindingsOf(c: Context): NodeBindings | undefined {
  const env = c.env as Partial<NodeBindings> | undefined;
  return typeof env?.incoming?.url === 'string' && env.outgoing ? (env as NodeBindings) : undefined;
}

/** Undefined if the host has no execution context. A page then waits for its writes to the cache's store. */
export function waitUntilOf(c: Context): RenderOptions['waitUntil'] {
  try {
    const context = c.executionCtx;
    return (work) => context.waitUntil(work);
  } catch {
    return undefined;
  }
}
