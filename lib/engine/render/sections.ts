// A section is a part of a template that another tile inserts, as a component does with its children. It runs where it
// is inserted, so that a layout can be streamed before its content, but with what was in sight where it was written.

import type { AttributeScope } from '../compose/attribute-scope.js';
import { withOuterKeysOf } from '../features/cache/outer-keys.js';
import { TileworkError } from '../model/errors.js';
import { LazyMarkup, type Markup } from '../model/markup.js';
import { UNSETTLED } from '../model/unsettled.js';
import { escapedAsIn } from './always-escaped.js';
import { withChanges } from './frames.js';
import { capture, write } from './output.js';
import type { Frame, RenderState } from './state.js';
import { runSync, type Task } from './task.js';
import { includeSection } from './templates.js';

/** What the compiler knows of a section. */
export interface SectionInfo {
  readonly file: string;
  readonly id: number;
  readonly holdsTiles: boolean;
}

/** One section, with what was in sight of it. */
interface Closure {
  readonly info: SectionInfo;
  readonly frame: Frame;
  readonly attributes: AttributeScope;
  readonly variables: Readonly<Record<string, unknown>>;
  /** For a scout: how many of the tiles around it still wait for their data. */
  readonly waitingTiles: number;
}

/** The value of one section, or of several that fill the same attribute. */
export class Sections extends LazyMarkup {
  readonly #render: RenderState;
  readonly #closures: [Closure, ...Closure[]];
  /** Set once it has been rendered for its value. It does not run again then. */
  #output: Markup | undefined;

  constructor(render: RenderState, closure: Closure) {
    super();
    this.#render = render;
    this.#closures = [closure];
  }

  get holdsTiles(): boolean {
    return this.#closures.some(({ info }) => info.holdsTiles);
  }

  /** The same for the values that a page and its scout make at one place. */
  get place(): string {
    const [{ info }] = this.#closures;
    return `${info.id}${info.file}`;
  }

  append(more: Sections): this {
    this.#closures.push(...more.#closures);
    return this;
  }

  /** `render` is the one that inserts it, which may be a scout. */
  *insert(render: RenderState, frame: Frame): Task {
    if (this.#output) return write(render, frame, this.#output);
    for (const closure of this.#closures) yield* runClosure(render, frame, closure);
  }

  /** Renders it for its value, as if it were inserted in `frame`. */
  *settle(frame: Frame = this.#closures[0].frame): Task<Markup> {
    const render = this.#render;
    if (render.scouting) throw UNSETTLED;
    if (this.#output) return this.#output;
    const { file } = this.#closures[0].info;
    const output = yield* capture(withChanges(frame, { file }), (inner) => this.insert(render, inner));
    return (this.#output = escapedAsIn(render, file, output));
  }

  resolve(): Markup {
    try {
      return this.#output ?? runSync(this.settle());
    } catch (error) {
      if (!(error instanceof TileworkError) || error.code !== 'MUST_WAIT' || this.#render.sync) throw error;
      throw new TileworkError('MUST_WAIT', 'The content of a slot is read as a value, but it has to wait for a load', {
        hint: 'Insert it as an attribute, as <t:slot/> does.',
      });
    }
  }
}

function* runClosure(render: RenderState, frame: Frame, closure: Closure): Task {
  const { info, attributes, variables } = closure;
  const { data, params, captures } = closure.frame;
  const inner = withChanges(frame, { attributes, data: withOuterKeysOf(frame, data), params, captures });
  const { scouting } = render;
  if (!scouting) return yield* includeSection(render, inner, info, variables);

  // It does not see the data of the tile that inserts it, so it need not wait for that.
  const { waitingTiles } = scouting;
  scouting.waitingTiles = closure.waitingTiles;
  try {
    yield* includeSection(render, inner, info, variables);
  } finally {
    scouting.waitingTiles = waitingTiles;
  }
}

/** Renders the sections among some values ahead, so that they can be read even if they have to wait. */
export function* settleSections(frame: Frame, values: Iterable<unknown>): Task {
  for (const value of values) if (value instanceof Sections) yield* value.settle(frame);
}

// Compiled code calls these.

export function newSection(
  render: RenderState,
  frame: Frame,
  attributes: AttributeScope,
  info: SectionInfo,
  variables: Closure['variables'],
): Sections {
  return new Sections(render, { info, frame, attributes, variables, waitingTiles: render.scouting?.waitingTiles ?? 0 });
}

export function appendSection(earlier: Sections | undefined, section: Sections): Sections {
  return earlier?.append(section) ?? section;
}

export function sectionVariable({ page }: Frame, name: string): unknown {
  return page?.[name];
}
