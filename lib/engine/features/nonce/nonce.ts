import type { RenderState } from '../../render/state.js';

/** The render option `nonce`, for a template to read. */
export function nonceOf(render: RenderState): string | undefined {
  render.recording?.read('nonce');
  return render.options.nonce ?? undefined;
}
