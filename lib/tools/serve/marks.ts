import { containerOf, environmentOf } from '../../engine/container/container.js';
import type { ContainerOptions } from '../../engine/container/options.js';
import type { Container } from '../../engine/container/types.js';
import { HTML } from '../../engine/escape/contexts/output-context.js';
import { contextsIn } from '../../engine/escape/writers/writer.js';
import { Authored } from '../../engine/model/markup.js';
import { write } from '../../engine/render/output.js';
import type { Environment, Frame } from '../../engine/render/state.js';
import { toText } from '../../engine/values/text.js';

const MARK = /(<!--\/?tile [^>]*-->)/;

/** The same container, but for a comment before and after each tile, from which the preview draws outlines. */
export function marking(tiles: Container, options: ContainerOptions): Container {
  const aroundTemplate: Environment['aroundTemplate'] = function* (render, frame, path, steps) {
    const marked = frame.outputContext === HTML || (frame.parts && !frame.outputContext);
    const label = encodeURIComponent(JSON.stringify([nameOf(frame, path), path])).replace(/[-']/g, escaped);
    if (marked) write(render, frame, new Authored(`<!--tile ${label}-->`));
    yield* steps;
    if (marked) write(render, frame, new Authored('<!--/tile -->'));
  };
  return containerOf(
    { ...tiles, current: { ...environmentOf(tiles), inlines: false, shortcuts: new WeakMap(), aroundTemplate } },
    options,
  );
}

/** A captured tile may have landed in a title or an attribute, where a comment would be text. */
export function withoutStrayMarks(page: string): string {
  const parts = page.split(MARK);
  const outputContexts = contextsIn(
    parts.filter((_, index) => index % 2 === 0),
    HTML,
  );
  return parts.filter((_, index) => index % 2 === 0 || outputContexts[index >> 1] === HTML).join('');
}

function escaped(character: string): string {
  return `%${character.charCodeAt(0).toString(16)}`;
}

/** The attribute that the tile fills, and its definition. */
function nameOf({ attributes: tile }: Frame, path: string): string {
  const { outer, name } = tile;
  const attribute = outer?.names().find((key) => {
    const { value, definition } = outer.get(key)!;
    return toText(definition ? (definition.name ?? definition.template?.value) : value) === (name ?? path);
  });
  return [...new Set([attribute, name])].filter(Boolean).join(': ');
}
