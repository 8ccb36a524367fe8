import { app } from '../../../support/app.js';

/** Renders the text of a .tile template. `messages` go into messages.json, and the rest are the container's options. */
export function show(source, { model = {}, render = {}, messages = undefined, files = {}, ...options } = {}) {
  const bundle = messages ? { '/messages.json': JSON.stringify(messages) } : {};
  const tiles = app({ '/page.tile': source, ...bundle, ...files }, undefined, options);
  return tiles.renderTemplateSync('/page.tile', model, render);
}
