/**
 * A token holds the place of something in finished text. It is made of digits and private-use characters, which no
 * engine escapes or changes in case, and carries a random number so that data cannot forge one.
 */
type Kind = 'tile' | 'slot';

const OPEN = { tile: '\uE000', slot: '\uE001' } as const;
const CLOSE = '\uE002';
let secret: string | undefined;

function prefix(kind: Kind): string {
  secret ??= Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => String(part).padStart(10, '0')).join('');
  return OPEN[kind] + secret;
}

export function token(kind: Kind, index: number): string {
  return `${prefix(kind)}${index}${CLOSE}`;
}

/** The text around the tokens, and the index that each of them holds. */
export function splitAtTokens(kind: Kind, text: string): { pieces: string[]; indexes: number[] } {
  const [first, ...rest] = text.split(prefix(kind));
  const pieces = rest.map((piece) => piece.slice(piece.indexOf(CLOSE) + 1));
  return { pieces: [first!, ...pieces], indexes: rest.map((piece) => parseInt(piece, 10)) };
}
