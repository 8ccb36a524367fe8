// The preview outlines each tile. The server marks it with a comment on either side, and client/main.ts draws the box.

import { containerOf, environmentOf } from '../../engine/container/container.js';
import type { ContainerOptions } from '../../engine/container/options.js';
import type { Container } from '../../engine/container/types.js';
import { contextsBetween, HTML } from '../../engine/escape/contexts/output-context.js';
import { Authored } from '../../engine/model/markup.js';
import { write } from '../../engine/render/output.js';
import type { Environment, Frame } from '../../engine/render/state.js';
import { toText } from '../../engine/values/text.js';

const MARK = /(<!--\/?tile [^>]*-->)/;

/** The same container, but one that marks each tile. */
export function withTileMarks(tiles: Container, options: ContainerOptions): Container {
  const aroundTemplate: Environment['aroundTemplate'] = function* (render, frame, path, task) {
    const isCaptured = frame.parts && !frame.outputContext;
    const isMarked = frame.outputContext === HTML || isCaptured;
    const label = encodeURIComponent(JSON.stringify([tileName(frame, path), path])).replace(/[-']/g, percentEncoded);
    if (isMarked) write(render, frame, new Authored(`<!--tile ${label}-->`));
    yield* task;
    if (isMarked) write(render, frame, new Authored('<!--/tile -->'));
  };
  // An inlined tile would not be marked.
  const current = { ...environmentOf(tiles), inlines: false, shortcuts: new WeakMap(), aroundTemplate };
  return containerOf({ ...tiles, current }, options);
}

/** A captured tile may have been written in a title or an attribute, where a comment would be text. */
export function withoutStrayMarks(page: string): string {
  // Texts and marks alternate.
  const parts = page.split(MARK);
  const texts = parts.filter((_, index) => index % 2 === 0);
  const marks = parts.filter((_, index) => index % 2 === 1);
  const contextAfter = contextsBetween(texts, HTML);
  return texts.map((text, index) => (contextAfter[index] === HTML ? text + (marks[index] ?? '') : text)).join('');
}

function percentEncoded(character: string): string {
  return `%${character.charCodeAt(0).toString(16)}`;
}

/** The attribute that the tile fills, and its definition. */
function tileName({ attributes }: Frame, path: string): string {
  const { outer, name } = attributes;
  const filled = outer?.entries().find(([, { value, definition }]) => {
    const target = definition ? (definition.name ?? definition.template?.value) : value;
    return toText(target) === (name ?? path);
  });
  return [...new Set([filled?.[0], name])].filter(Boolean).join(': ');
}
