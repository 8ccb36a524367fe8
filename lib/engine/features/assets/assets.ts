import { afterText, HTML } from '../../escape/contexts/output-context.js';
import { splitAtTokens, token } from '../../model/tokens.js';

/** An asset's markup, and the slot that it is for. */
export type AddedAsset = readonly [slot: string, html: string];

interface Slot {
  readonly name: string;
  /** Whether a stream holds back the rest of the page until all tiles have added their assets. */
  readonly waits: boolean;
}

/**
 * Added like an asset, it says that the page's `</head>` is the slot `head`. Unlike a slot's token it can be cached with
 * its tile, and it costs a page with no assets nothing.
 */
export const END_OF_HEAD: AddedAsset = ['</head>', ''];

/** The slots of one render, and the assets that its tiles added. */
export class Assets {
  /** In page order, with repeats, so that those of one tile can be cached or taken back. */
  readonly added: AddedAsset[] = [];
  readonly slots: Slot[] = [];
  /** While a tile runs that may still give way to its fallback: where it began. Its assets are not sent before it ends. */
  provisional: { readonly start: number; readonly depth: number } | undefined;
  /** What a scout found further on. A slot that must be sent early gets these too. */
  readonly #foreseen: AddedAsset[] = [];
  readonly #written = new Set<string>();
  /** The text from a waiting slot onwards. */
  #heldBack = '';
  #isPastHead = false;

  /** `finish` gives an asset's markup as it is sent. Assets are told apart by that. */
  constructor(private readonly finish: (markup: string) => string) {}

  /** Returns a token, which `fillSlots` replaces with the slot's assets. */
  openSlot(name: string, waits: boolean): string {
    return token('slot', this.slots.push({ name, waits }) - 1);
  }

  foresee(ofScout: Assets): void {
    for (const asset of ofScout.added) this.#foreseen.push(asset);
  }

  /** `text` with its slots filled. Unless it `isLast`, its end may be held back for the next call. */
  fillSlots(text: string, isLast: boolean): string {
    if (this.slots.length === 0 && this.added.length === 0) return text;
    const { pieces, indexes } = splitAtTokens('slot', this.#heldBack + text);
    let filled = pieces.shift() ?? '';
    this.#heldBack = '';
    for (const [position, index] of indexes.entries()) {
      const slot = this.slots[index];
      const after = pieces[position];
      if (this.#heldBack || (slot?.waits && !isLast)) this.#heldBack += token('slot', index) + after;
      else filled += this.#take(isLast ? this.added : this.#knownSoFar(), slot?.name) + after;
    }
    filled = this.#fillHead(filled, isLast);
    return isLast ? beforeEndOfBody(filled, this.#take(this.added)) : filled;
  }

  #fillHead(text: string, isLast: boolean): string {
    if (this.#isPastHead || !this.added.some(([slot]) => slot === END_OF_HEAD[0])) return text;
    const assets = isLast ? this.added : this.#knownSoFar();
    const isNeeded = assets.some(([slot]) => slot === 'head') && !this.slots.some(({ name }) => name === 'head');
    const end = isNeeded ? findEndOfHead(text) : -1;
    if (end < 0) return text;
    this.#isPastHead = true;
    return text.slice(0, end) + this.#take(assets, 'head') + text.slice(end);
  }

  #knownSoFar(): AddedAsset[] {
    return [...this.added.slice(0, this.provisional?.start), ...this.#foreseen];
  }

  /** The markup of the assets that are not yet written: those for one slot, or else all. */
  #take(assets: readonly AddedAsset[], slotName?: string): string {
    let text = '';
    for (const [slot, added] of assets) {
      if (slotName !== undefined && slot !== slotName) continue;
      const markup = this.finish(added);
      if (this.#written.has(markup)) continue;
      this.#written.add(markup);
      text += markup;
    }
    return text;
  }
}

/** A script may hold the same characters, so where there are several the text before each is read. */
export function findEndOfHead(page: string): number {
  const offsets = Array.from(page.matchAll(/<\/head[\s>]/gi), ({ index }) => index);
  const isTag = (offset: number): boolean => offsets.length === 1 || afterText(HTML, page.slice(0, offset)) === HTML;
  return offsets.find(isTag) ?? -1;
}

function beforeEndOfBody(page: string, markup: string): string {
  if (markup === '') return page;
  const end = Math.max(page.lastIndexOf('</body'), page.lastIndexOf('</BODY'));
  return end < 0 ? page + markup : page.slice(0, end) + markup + page.slice(end);
}
