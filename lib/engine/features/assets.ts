import { html } from '../model/html.js';
import { Trusted, type Markup } from '../model/markup.js';
import type { Asset } from '../model/definition.js';
import type { Position } from '../model/position.js';
import { toText } from '../values/text.js';
import { writerFor } from '../escape/writers/writer.js';
import type { RenderState } from '../render/state.js';
import { splitAtTokens, token } from '../render/tokens.js';

/** A slot's name and the markup for it. */
export type Added = readonly [slot: string, html: string];

const MARKUP: Readonly<Record<Asset['kind'], (value: unknown) => unknown>> = {
  script: (url) => html`<script src="${url}"></script>`,
  module: (url) => html`<script type="module" src="${url}"></script>`,
  style: (url) => html`<link rel="stylesheet" href="${url}">`,
  markup: (markup) => markup,
};

/** The slots of one render, and what its tiles added to them. */
export class Assets {
  /** In page order, with repeats, so that a part of the page can be cached or taken back. */
  readonly added: Added[] = [];
  readonly slots: { name: string; wait: boolean }[] = [];
  /** What a scout saw further on. A slot that must be sent early gets these too. */
  readonly #foreseen: Added[] = [];
  readonly #written = new Set<string>();
  /** The text from a waiting slot onwards. */
  #held = '';

  foresee({ added }: Assets): void {
    for (const asset of added) this.#foreseen.push(asset);
  }

  /**
   * `text` with its slots filled. Unless it is the `last`, some may be held back for the next call, and only the first
   * `sure` assets are sent.
   */
  fill(text: string, last: boolean, sure?: number): string {
    const { pieces, indexes } = splitAtTokens('slot', this.#held + text);
    let filled = pieces[0]!;
    this.#held = '';
    for (const [position, index] of indexes.entries()) {
      const { name, wait } = this.slots[index]!;
      if (this.#held || (wait && !last)) this.#held += token('slot', index) + pieces[position + 1];
      else
        filled +=
          this.#take(last ? this.added : [...this.added.slice(0, sure), ...this.#foreseen], name) +
          pieces[position + 1];
    }
    const homeless = last ? this.#take(this.added) : '';
    if (!homeless) return filled;
    const end = Math.max(filled.lastIndexOf('</body'), filled.lastIndexOf('</BODY'));
    return end < 0 ? filled + homeless : filled.slice(0, end) + homeless + filled.slice(end);
  }

  #take(assets: readonly Added[], name?: string): string {
    let text = '';
    for (const [slot, markup] of assets) {
      if ((name !== undefined && slot !== name) || this.#written.has(markup)) continue;
      this.#written.add(markup);
      text += markup;
    }
    return text;
  }
}

export function assetsOf(render: RenderState): Assets {
  return (render.assets ??= new Assets());
}

export function addAsset(render: RenderState, slot: unknown, kind: Asset['kind'], value: unknown, at?: Position): void {
  if (value == null) return;
  const markup = writerFor(render.environment.rootContextOf(''))(MARKUP[kind](value), render, at);
  assetsOf(render).added.push([toText(slot), markup]);
}

/** Holds the place of a slot until the tiles after it have had their say. */
export function openSlot(render: RenderState, name: unknown, wait: boolean): Markup {
  return new Trusted(token('slot', assetsOf(render).slots.push({ name: toText(name), wait }) - 1));
}
