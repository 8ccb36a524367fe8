// A renderer cannot wait for a tile in the middle of another engine's template. So an insert gives it a deferred tile,
// which prints as a token. When the renderer has returned its text, each tile is rendered where its token stands.

import { contextsBetween, isRootContext } from '../escape/contexts/output-context.js';
import { writerFor } from '../escape/writers/writer.js';
import { leavesOf, Markup, Mixed, RendererText, Trusted } from '../model/markup.js';
import { splitAtTokens, token } from '../model/tokens.js';
import { toText } from '../values/text.js';
import { pushFrame, withChanges } from './frames.js';
import { capture, nearestRootContext, write } from './output.js';
import type { CallSite, Frame, Program, RenderState } from './state.js';
import type { Task } from './task.js';

type RenderTile = (render: RenderState, frame: Frame) => Task;

class DeferredTile extends Markup {
  constructor(
    readonly run: RenderTile,
    private readonly tokenFor: (tile: DeferredTile) => string,
  ) {
    super();
  }

  toString(): string {
    return this.tokenFor(this);
  }
}

/** The tiles that one call of a renderer asked for. */
export class DeferredTiles {
  /** By the index in their tokens. Undefined until a tile is asked for. */
  #printed: DeferredTile[] | undefined;

  add(run: RenderTile): Markup {
    const printed = (this.#printed ??= []);
    return new DeferredTile(run, (tile) => token('tile', printed.push(tile) - 1));
  }

  /** Writes what a renderer returned, with each tile in it rendered. */
  *write(render: RenderState, frame: Frame, result: unknown): Task {
    if (result instanceof DeferredTile) return yield* result.run(render, frame);
    if (result instanceof Markup && !this.#printed) return write(render, frame, result);
    const text =
      result instanceof Markup
        ? writerFor(nearestRootContext(render, frame))(result, render, frame.at)
        : toText(result);
    const { pieces, indexes } = splitAtTokens('tile', text);

    // A token does not survive being escaped for a URL.
    const hasLostTokens = result instanceof Mixed && leavesOf(result).filter(isDeferredTile).length > indexes.length;
    if (hasLostTokens) return write(render, frame, yield* this.renderWithin(render, frame, result));
    const tiles = indexes.map((index) => this.#printed?.[index]);
    yield* writePieces(render, frame, pieces, tiles);
  }

  /** A value with each tile in it rendered. One that holds no tile is returned as it is. */
  *renderWithin(render: RenderState, frame: Frame, value: unknown): Task<unknown> {
    const leaves = leavesOf(value);
    if (!leaves.some(holdsTile)) return value;
    // A value that begins with data is text, so what a tile printed is never taken for a path.
    const parts: unknown[] = [''];
    for (const leaf of leaves) {
      if (!holdsTile(leaf)) {
        parts.push(leaf);
      } else if (leaf instanceof Markup) {
        parts.push(yield* capture(frame, (inner) => this.write(render, inner, leaf)));
      } else {
        const { pieces, indexes } = splitAtTokens('tile', String(leaf));
        const tiles = indexes.map((index) => this.#printed?.[index]);
        for (const [index, piece] of pieces.entries()) {
          parts.push(piece, yield* this.renderWithin(render, frame, tiles[index]));
        }
      }
    }
    return new Mixed(parts);
  }
}

/** Writes each piece of a renderer's text, and after it the tile of the same index. */
function* writePieces(
  render: RenderState,
  frame: Frame,
  pieces: readonly string[],
  tiles: readonly (DeferredTile | undefined)[],
): Task {
  // Inside a script or an attribute, the text is captured as an author's. That keeps it from ending what it is in.
  const isNested = !frame.parts && frame.outputContext !== undefined && !isRootContext(frame.outputContext);
  const nestedParts: unknown[] | undefined = isNested ? [] : undefined;
  const start = (frame.parts || isNested ? undefined : frame.outputContext) ?? render.environment.defaultContext;
  const contexts = tiles.length > 0 ? contextsBetween(pieces, start) : [];
  const pending = tiles.toReversed();
  const here = nestedParts ? withChanges(frame, { parts: nestedParts }) : frame;
  const target = tiles.length > 1 ? scoutableFrame(here, pending) : here;

  for (const [index, piece] of pieces.entries()) {
    write(render, target, isNested ? new RendererText(piece) : new Trusted(piece));
    const tile = pending.pop();
    const outputContext = contexts[index];
    if (!tile || !outputContext) continue;
    const inner = withChanges(target, { outputContext });
    if (!frame.parts || isRootContext(outputContext)) {
      yield* tile.run(render, inner);
      continue;
    }
    // A capture cannot tell from finished text where the tile stands in it, so the tile is escaped now.
    const output = yield* capture(inner, (captured) => tile.run(render, captured));
    write(render, frame, new Trusted(writerFor(outputContext)(output, render, frame.at, piece)));
  }
  if (nestedParts) write(render, frame, new Mixed(nestedParts));
}

/**
 * A frame that looks like a call from a compiled template, whose remainder is the `pending` tiles, the last one first.
 * A tile that waits then sends a scout through those.
 */
function scoutableFrame(frame: Frame, pending: readonly (DeferredTile | undefined)[]): Frame {
  const program: Program = {
    depth: 0,
    scout: () => program,
    *run(scout, entry) {
      scout.scouting?.resumeAfter(undefined);
      for (const tile of pending.toReversed()) if (tile) yield* tile.run(scout, entry);
    },
  };
  return pushFrame(pushFrame(frame, undefined, { program }), undefined, { callSite: {} as CallSite });
}

function isDeferredTile(value: unknown): boolean {
  return value instanceof DeferredTile;
}

function holdsTile(value: unknown): boolean {
  const text = value instanceof Trusted ? value.trustedText : value;
  return isDeferredTile(value) || (typeof text === 'string' && splitAtTokens('tile', text).indexes.length > 0);
}
