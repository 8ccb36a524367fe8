import { TileworkError } from '../../engine/model/errors.js';

const MAX_BYTES = 16 * 1024 * 1024;

/** Gathers the body of a response that is to be decorated, up to a limit. */
export class BodyBuffer {
  readonly #chunks: Uint8Array[] = [];
  #size = 0;

  add(chunk: string | Uint8Array, encoding?: BufferEncoding): void {
    // The bytes are copied, since the writer may use its buffer again.
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk, encoding) : Buffer.from(chunk);
    this.#size += bytes.length;
    if (this.#size > MAX_BYTES) {
      throw new TileworkError('LIMIT_EXCEEDED', `A response to decorate is larger than ${MAX_BYTES} bytes`, {
        hint: 'Return undefined for it from the option definition.',
      });
    }
    this.#chunks.push(bytes);
  }

  get bytes(): Buffer {
    return Buffer.concat(this.#chunks);
  }
}
