import { writerFor } from '../../escape/writers/writer.js';
import type { Asset } from '../../model/definition.js';
import { html } from '../../model/html.js';
import { Trusted, type Markup } from '../../model/markup.js';
import type { Position } from '../../model/position.js';
import type { RenderState } from '../../render/state.js';
import { toText } from '../../values/text.js';
import { Assets } from './assets.js';

const MARKUP_BY_KIND: Readonly<Record<Asset['kind'], (value: unknown) => unknown>> = {
  script: (url) => html`<script src="${url}"></script>`,
  module: (url) => html`<script type="module" src="${url}"></script>`,
  style: (url) => html`<link rel="stylesheet" href="${url}">`,
  markup: (markup) => markup,
};

export function assetsOf(render: RenderState): Assets {
  return (render.assets ??= new Assets());
}

export function addAsset(render: RenderState, slot: unknown, kind: Asset['kind'], value: unknown, at?: Position): void {
  if (value == null) return;
  const markup = writerFor(render.environment.defaultContext)(MARKUP_BY_KIND[kind](value), render, at);
  assetsOf(render).added.push([toText(slot), markup]);
}

/** Returns a placeholder that is later replaced by the slot's assets. */
export function openSlot(render: RenderState, name: unknown, waits: boolean): Markup {
  return new Trusted(assetsOf(render).openSlot(toText(name), waits));
}
