import { loadLibrary } from '../libraries.js';

/** The text that a browser makes of an attribute's value. */
export function decodeAttribute(text: string): string {
  return text.includes('&') ? loadLibrary('entities/decode').decodeHTMLAttribute(text) : text;
}
