import { limitExceeded, type Limits } from '../model/limits.js';

/** Text is set aside in flat chunks of this length, because V8's rope of many tiny strings takes far more memory. */
export const CHUNK_LENGTH = 1 << 16;

const BEYOND_LATIN_1 = /[^\0-\xff]/;

/** The text that a render has written and not yet handed out. It enforces the limit `pageSize`. */
export class PageBuffer {
  // In order, the page is #chunks, #text and #lastPiece.
  #chunks = '';
  #text = '';
  #lastPiece = '';
  #size = 0;
  #lastPieceTaken = '';

  constructor(private readonly render: { readonly environment: { readonly limits: Limits } }) {}

  /** The end of the page so far. */
  get recent(): string {
    return this.#text + this.#lastPiece || this.#lastPieceTaken;
  }

  append(text: string): void {
    if (text.length === 0) return;
    this.#size += text.length;
    if (this.#size > this.render.environment.limits.pageSize) this.failTooLarge();
    this.#text += this.#lastPiece;
    this.#lastPiece = text;
    if (this.#text.length < CHUNK_LENGTH) return;
    // Text beyond Latin-1 takes two bytes a character. The test also makes V8 flatten the rope.
    if (BEYOND_LATIN_1.test(this.#text)) this.#size += this.#text.length;
    this.#chunks += this.#text;
    this.#text = '';
  }

  /** Fails at once if this many more characters cannot fit. */
  requireRoom(characters: number): void {
    if (this.#size + characters > this.render.environment.limits.pageSize) this.failTooLarge();
  }

  failTooLarge(): never {
    throw limitExceeded(this.render.environment.limits, 'pageSize', 'The page');
  }

  /** What was written since the last call. */
  take(): string {
    // Unlike `+`, a join of two pieces gives a flat string, which Node measures and encodes on a faster path.
    const text = [this.#chunks + this.#text, this.#lastPiece].join('');
    this.#lastPieceTaken = this.#lastPiece || this.#lastPieceTaken;
    this.#chunks = '';
    this.#text = '';
    this.#lastPiece = '';
    return text;
  }
}
