import { TileworkError } from '../model/errors.js';
import type { Attribute } from '../model/definition.js';
import { didYouMean } from '../model/suggest.js';
import { writerFor } from '../escape/writers/writer.js';
import { reach } from '../compose/reach.js';
import type { RenderState } from '../render/state.js';
import { withChanges, capture, type Frame } from '../render/frame.js';
import type { Steps } from '../render/steps.js';
import { isRootContext } from '../render/templates.js';
import type { AttributeScope } from '../compose/attribute-scope.js';

/** A render of some attributes alone. The page runs as ever, muted, and these are kept. */
export class Fragments {
  readonly #seen = new Set<string>();
  #failed = false;
  /** The failure of a tile that a fragment may have been in. */
  #lost: TileworkError | undefined;
  #text = '';

  constructor(private readonly names: readonly string[]) {}

  *select(render: RenderState, frame: Frame, name: string, show: (frame: Frame) => Steps): Steps {
    if (!this.names.includes(name)) return yield* show(frame);
    if (render.scouting) return yield* show(withChanges(frame, { muted: false }));
    this.#seen.add(name);
    const outputContext = isRootContext(frame.outputContext)
      ? frame.outputContext!
      : render.environment.rootContextOf('');
    try {
      const output = yield* capture(withChanges(frame, { muted: false }), show);
      this.#text += writerFor(outputContext)(output, render, frame.at);
    } catch (error) {
      this.#failed = true;
      throw error;
    }
  }

  /** A muted tile's fallback would be seen by no one, so it must not hide the failure of a fragment inside. */
  failedInside(frame: Frame, error: TileworkError): boolean {
    if (frame.muted) this.#lost ??= error;
    return frame.muted && this.#failed;
  }

  take(): string {
    const text = this.#text;
    this.#text = '';
    return text;
  }

  /** Whether a tile's load is needed because a fragment may be inside it. */
  mayBeIn(render: RenderState, tile: AttributeScope, template: Attribute): boolean {
    const { inserted, open } = reach(render, tile, template);
    return open || this.names.some((name) => inserted.has(name));
  }

  /** A fragment that a role or a condition hid is empty. One that the page does not have is an error. */
  check(render: RenderState, page: string, tile: AttributeScope, template: Attribute | undefined): void {
    const unseen = this.names.filter((name) => !this.#seen.has(name));
    if (unseen.length === 0) return;
    const { inserted } = reach(render, tile, template ?? {});
    const unknown = unseen.find((name) => !inserted.has(name));
    if (unknown === undefined && this.#lost) throw this.#lost;
    if (unknown === undefined) return;
    throw new TileworkError('FRAGMENT_NOT_FOUND', `The page "${page}" inserts no attribute "${unknown}"`, {
      hint: didYouMean(unknown, inserted),
    });
  }
}
