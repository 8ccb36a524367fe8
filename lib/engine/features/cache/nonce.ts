// How an entry holds the nonce: as a stand-in. See features/nonce.ts.

import type { Entry } from './entry.js';
import type { Part } from './parts.js';

/** No escaping changes its characters. It is never sent, and serves one render, so data cannot forge it. */
export function newStandIn(): string {
  return crypto.randomUUID().replaceAll('-', '');
}

/** An entry that another render filled, as this render would have made it. */
export function withNonce(entry: Entry, nonce: string | undefined): Entry {
  const { nonceStandIn, parts, text, assets, effects } = entry;
  if (!nonceStandIn || !nonce) return entry;
  const replace = (each: string): string => each.replaceAll(nonceStandIn, nonce);
  return {
    ...entry,
    parts: parts.map(([kind, part, json]): Part => [kind, replace(part), json && replace(json)]),
    text: text && replace(text),
    assets: assets.map(([slot, markup]) => [slot, replace(markup)]),
    effects: effects && replace(effects),
  };
}
