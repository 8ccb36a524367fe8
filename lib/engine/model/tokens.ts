// A token stands in finished text for something that is filled in later: a deferred tile, or a slot's assets. It is
// made of digits and private-use characters, which no engine escapes or changes in case. It holds a random number, so
// that data cannot forge one.

const OPEN = { tile: '\uE000', slot: '\uE001' } as const;
const CLOSE = '\uE002';

type TokenKind = keyof typeof OPEN;

let secret: string | undefined;

function prefixOf(kind: TokenKind): string {
  secret ??= randomDigits();
  return OPEN[kind] + secret;
}

/** 96 random bits, always as 30 digits. */
function randomDigits(): string {
  const numbers = crypto.getRandomValues(new Uint32Array(3));
  return Array.from(numbers, (number) => String(number).padStart(10, '0')).join('');
}

export function token(kind: TokenKind, index: number): string {
  return `${prefixOf(kind)}${index}${CLOSE}`;
}

/** The text around the tokens, and the index that each token holds. There is one piece more than there are tokens. */
export function splitAtTokens(kind: TokenKind, text: string): { pieces: string[]; indexes: number[] } {
  const [first = '', ...rest] = text.split(prefixOf(kind));
  const pieces = rest.map((piece) => piece.slice(piece.indexOf(CLOSE) + 1));
  return { pieces: [first, ...pieces], indexes: rest.map((piece) => parseInt(piece, 10)) };
}
