import { RendererApi, TileworkError, type Position, type RendererContext } from '../../engine/plugin.js';

/** A file, with the line and the column if they are known. */
export type FilePosition = Partial<Position> & { readonly file: string };

/** One run of one file: of a tile's template, or of a file that it includes. */
export class FileRun {
  readonly #tile: RendererContext | undefined;

  constructor(
    tile: RendererContext | undefined,
    /** How many includes lead here. */
    readonly depth: number,
    /** How far the engine has got. Its adapter keeps this up to date, and an error gets this position. */
    public at: FilePosition,
  ) {
    this.#tile = tile;
  }

  get tile(): RendererContext {
    if (this.#tile) return this.#tile;
    throw new TileworkError('UNSUPPORTED', 'A template that a helper starts after a wait is part of no page', {
      hint: 'Insert the tile in the template that calls the helper.',
    });
  }

  /** Counts an include toward the page's limit `tileCount`. */
  countInclude(): void {
    if (this.#tile) RendererApi.countTile(this.#tile);
  }

  /** The run of an included file, in the same tile. */
  child(at: FilePosition): FileRun {
    return new FileRun(this.#tile, this.depth + 1, at);
  }
}
