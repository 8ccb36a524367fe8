// The nonce is new in each request, and a cached tile serves many. So while a render fills an entry, it writes a random
// *stand-in* for the nonce. Its own page gets the nonce back at the end, and a hit replaces the stand-in of its entry.

import type { RenderState } from '../render/state.js';

/** Finished text with the nonce in place of this render's stand-in. */
export function withoutStandIn({ nonceStandIn, options: { nonce } }: RenderState, text: string): string {
  return nonceStandIn && nonce ? text.replaceAll(nonceStandIn, nonce) : text;
}
