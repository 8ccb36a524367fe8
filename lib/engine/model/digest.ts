import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';

const encoder = /* @__PURE__ */ new TextEncoder();

/** SHA-256 in hex. It comes from a library because Web Crypto's is async, and an edge host lacks Node's. */
export function digest(content: string | Uint8Array): string {
  return bytesToHex(sha256(typeof content === 'string' ? encoder.encode(content) : content));
}
