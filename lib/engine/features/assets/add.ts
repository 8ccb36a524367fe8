import { writerFor } from '../../escape/writers/writer.js';
import type { Asset } from '../../model/definition.js';
import { html } from '../../model/html.js';
import { Trusted, type Markup } from '../../model/markup.js';
import type { Position } from '../../model/position.js';
import type { RenderState } from '../../render/state.js';
import { toText } from '../../values/text.js';
import { withoutStandIn } from '../nonce.js';
import { Assets, END_OF_HEAD } from './assets.js';
import { mapAssetPath } from './url.js';

/** A script gets its nonce when it is written, as any that an author wrote. A link does not. */
const MARKUP_BY_KIND: Readonly<Record<Exclude<Asset['kind'], 'markup'>, (url: unknown, nonce?: string) => Markup>> = {
  script: (url) => html`<script src="${url}"></script>`,
  module: (url) => html`<script type="module" src="${url}"></script>`,
  style: (url, nonce) =>
    nonce ? html`<link rel="stylesheet" href="${url}" nonce="${nonce}">` : html`<link rel="stylesheet" href="${url}">`,
};

export function assetsOf(render: RenderState): Assets {
  return (render.assets ??= new Assets((markup) => withoutStandIn(render, markup)));
}

export function addAsset(render: RenderState, slot: unknown, kind: Asset['kind'], value: unknown, at?: Position): void {
  if (value == null) return;
  const markup = kind === 'markup' ? value : MARKUP_BY_KIND[kind](mapAssetPath(render, value), render.nonce);
  assetsOf(render).added.push([toText(slot), writerFor(render.environment.defaultContext)(markup, render, at)]);
}

/** Returns a placeholder that is later replaced by the slot's assets. */
export function openSlot(render: RenderState, name: unknown, waits: boolean): Markup {
  return new Trusted(assetsOf(render).openSlot(toText(name), waits));
}

/** Makes the `</head>` that is being written the slot `head`, unless the page has another. */
export function endHead(render: RenderState): void {
  assetsOf(render).added.push(END_OF_HEAD);
}
