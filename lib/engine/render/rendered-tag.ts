import { Markup, unwrap } from '../model/markup.js';
import type { CompiledTag, Library, TagShape } from '../tree/tag.js';
import type { TileContext } from './api.js';
import { withChanges } from './frames.js';
import { write } from './output.js';
import type { Frame, RenderState } from './state.js';
import type { Task } from './task.js';
import { TileApi } from './tile-api.js';

export interface TagContext extends TileContext {
  /** What the tag's body wrote, for `html` or to return. */
  readonly body: Markup;
}

/** A tag that is a function, called in each render. What it returns is data, unless it is `html` or `raw`. */
export interface RenderedTag extends TagShape {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- their types are the application's
  render(attributes: Record<string, any>, context: TagContext): unknown;
}

export type Tag = CompiledTag | RenderedTag;
export type TagLibrary = Library<Tag>;

/** The same library, with each tag that is a function turned into a call of it. */
export function compiledLibrary(library: TagLibrary): Library {
  const tags = Object.entries(library.tags ?? {}).map(([name, tag]) => [
    name,
    'render' in tag ? compiledTag(tag) : tag,
  ]);
  return { ...library, tags: Object.fromEntries(tags) };
}

function compiledTag(rendered: RenderedTag): CompiledTag {
  return {
    open: !rendered.required && !rendered.optional,
    ...rendered,
    compile(tag, code) {
      const attributes = code.record(Object.fromEntries(tag.attributeNames.map((name) => [name, tag.data(name)])));
      const call = code.action(renderTag, [code.constant(rendered), attributes, code.variable(tag.variable)], {
        writes: true,
        effect: { kind: 'readAttributes' },
      });
      return [...code.capture(tag.variable, tag.body(), false), call];
    },
  };
}

export function* renderTag(
  render: RenderState,
  frame: Frame,
  tag: RenderedTag,
  attributes: object,
  body: Markup,
): Task {
  const context = Object.assign(new TileApi(render, withChanges(frame, { attributes: frame.attributes.copy() })), {
    body,
  });
  const plain = Object.fromEntries(Object.entries(attributes).map(([name, value]) => [name, unwrap(value)]));
  write(render, frame, yield* TileApi.resultOf(context, tag.render(plain, context)));
}
