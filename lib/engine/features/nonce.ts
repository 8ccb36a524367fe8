// The nonce is new in each request, and a cached tile serves many. So while a render fills an entry, it writes a random
// *stand-in* for the nonce. Its own page gets the nonce back at the end, and a hit replaces the stand-in of its entry.

import { invalidOption } from '../model/errors.js';
import type { RenderState } from '../render/state.js';

/** The render option `nonce`, for a template to print. */
export function nonceOf(render: RenderState): string | undefined {
  return render.nonce;
}

/** Finished text with the nonce in place of this render's stand-in. */
export function withoutStandIn({ nonceStandIn, options: { nonce } }: RenderState, text: string): string {
  return nonceStandIn && nonce ? text.replaceAll(nonceStandIn, nonce) : text;
}

/** Under `compat` no output context is known, and so no tag is. */
export function reportNonceInCompat(render: RenderState): void {
  render.reportOnce('nonce in compat', () =>
    invalidOption(
      'The nonce is not added to the templates and assets that compat leaves unescaped',
      'Turn compat off, or write their nonce attributes yourself.',
    ),
  );
}
