import { parseRoles } from '../model/attributes.js';
import { Authored, leavesOf, Markup, Mixed, Trusted } from '../model/markup.js';
import type { Attribute, Definition } from '../model/definition.js';
import { toText } from '../values/text.js';
import { attributeFrom, optionalText, type PolicyArguments } from './attributes.js';
import type { Program } from './environment.js';
import { contextsIn, writerFor } from '../escape/writers/writer.js';
import type { RenderState } from './state.js';
import { withChanges, capture, pushFrame, write, type Frame, type CallSite } from './frame.js';
import type { Steps } from './steps.js';
import { isRootContext } from './templates.js';
import { AttributeScope } from '../compose/attribute-scope.js';
import { splitAtTokens, token } from './tokens.js';

/** An attribute that a renderer describes: a value, a list or a definition. */
export interface PutValue extends PolicyArguments {
  readonly value?: unknown;
  readonly expression?: unknown;
  readonly items?: readonly PutValue[] | undefined;
  readonly inherit?: boolean | undefined;
  readonly definition?: DefinitionPut | undefined;
  readonly type?: string | undefined;
  readonly role?: string | undefined;
}

export interface Put extends PutValue {
  readonly name: string;
  readonly cascade?: boolean | undefined;
}

export interface DefinitionPut {
  readonly template?: unknown;
  readonly extends?: string | undefined;
  readonly role?: string | undefined;
  readonly preparer?: string | undefined;
  readonly puts?: readonly Put[] | undefined;
}

type Run = (render: RenderState, frame: Frame) => Steps;

class DeferredTile extends Markup {
  constructor(
    readonly run: Run,
    private readonly register: (insertion: DeferredTile) => string,
  ) {
    super();
  }

  toString(): string {
    return this.register(this);
  }
}

/** The tiles that one call of a renderer asked for. Each prints as a token, and renders where that ends up. */
export class DeferredTiles {
  #printed: DeferredTile[] | undefined;

  add(run: Run): Markup {
    const printed = (this.#printed ??= []);
    return new DeferredTile(run, (insertion) => token('tile', printed.push(insertion) - 1));
  }

  /** Writes what a renderer returned, with each insertion that it printed rendered in its place. */
  *deliver(render: RenderState, frame: Frame, result: unknown): Steps {
    if (result instanceof DeferredTile) return yield* result.run(render, frame);
    if (result instanceof Markup && !this.#printed) return write(render, frame, result);
    const root = render.environment.rootContextOf('');
    const outputContext = frame.outputContext ?? root;
    const text =
      result instanceof Markup
        ? writerFor(isRootContext(outputContext) ? outputContext : root)(result, render, frame.at)
        : toText(result);
    const { pieces, indexes } = splitAtTokens('tile', text);
    // A token does not survive being escaped for a URL.
    if (
      result instanceof Mixed &&
      leavesOf(result).filter((leaf) => leaf instanceof DeferredTile).length > indexes.length
    )
      return write(render, frame, yield* this.#settle(render, frame, result));
    // In a script or an attribute it is confined, as a template's own text would be.
    const confined = frame.parts || isRootContext(outputContext) ? undefined : [];
    const outputContexts = indexes.length > 0 ? contextsIn(pieces, frame.parts || confined ? root : outputContext) : [];
    const pending = indexes.map((index) => this.#printed?.[index]).reverse();
    const here = confined ? withChanges(frame, { parts: confined }) : frame;
    const target = pending.length > 1 ? scoutable(here, pending) : here;
    for (const [index, piece] of pieces.entries()) {
      write(render, target, confined ? new Authored(piece) : new Trusted(piece));
      const insertion = pending.pop();
      if (!insertion) continue;
      const inner = withChanges(target, { outputContext: outputContexts[index] });
      const run = (at: Frame): Steps => insertion.run(render, at);
      if (confined || !frame.parts || isRootContext(inner.outputContext)) yield* run(inner);
      // Finished text tells a capture nothing of where a tile is, so the tile is escaped for its place now.
      else
        write(
          render,
          frame,
          new Trusted(writerFor(inner.outputContext!)(yield* capture(inner, run), render, frame.at, piece)),
        );
    }
    if (confined) write(render, frame, new Mixed(confined));
  }

  /** Puts attributes in `tile`. */
  *fill(render: RenderState, frame: Frame, tile: AttributeScope, puts: readonly Put[]): Steps<AttributeScope> {
    for (const put of puts) tile.put(put.name, yield* this.#attribute(render, frame, put), put.cascade ?? false);
    return tile;
  }

  *definition(render: RenderState, frame: Frame, given: DefinitionPut & { readonly name?: string }): Steps<Definition> {
    const { local, cascaded } = yield* this.fill(render, frame, new AttributeScope(), given.puts ?? []);
    return {
      name: given.name,
      extends: optionalText(given.extends),
      template: optionalText(given.template) === undefined ? undefined : { value: given.template },
      roles: parseRoles(optionalText(given.role)),
      preparer: optionalText(given.preparer),
      attributes: local,
      cascaded,
    };
  }

  /** `args`, with the insertions in its values rendered: a token means nothing outside this call. */
  *settleAll<T extends object>(render: RenderState, frame: Frame, args: T): Steps<T> {
    const settled = { ...args };
    // The renderer has made the key by itself.
    if ('cacheKey' in args && !(args.cacheKey instanceof Authored)) frame.recording?.readUntracedKey();
    for (const key in settled) settled[key] = (yield* this.#settle(render, frame, settled[key])) as never;
    return settled;
  }

  *#attribute(render: RenderState, frame: Frame, { items, definition, inherit, ...rest }: PutValue): Steps<Attribute> {
    const list: Attribute[] = [];
    for (const item of items ?? []) list.push(yield* this.#attribute(render, frame, item));
    return attributeFrom({
      ...(yield* this.settleAll(render, frame, rest)),
      items: items && list,
      inherit,
      definition: definition && (yield* this.definition(render, frame, definition)),
    });
  }

  *#settle(render: RenderState, frame: Frame, value: unknown): Steps<unknown> {
    if (!leavesOf(value).some(holdsTile)) return value;
    // A value that begins with data is text, so what a tile printed is never taken for a path.
    const parts: unknown[] = [''];
    for (const leaf of leavesOf(value)) {
      if (!holdsTile(leaf)) parts.push(leaf);
      else if (leaf instanceof Markup) {
        parts.push(yield* capture(frame, (inner) => this.deliver(render, inner, leaf)));
      } else {
        const { pieces, indexes } = splitAtTokens('tile', leaf as string);
        for (const [index, piece] of pieces.entries())
          parts.push(piece, yield* this.#settle(render, frame, this.#printed?.[indexes[index]!]));
      }
    }
    return new Mixed(parts);
  }
}

function holdsTile(value: unknown): boolean {
  const text = value instanceof Trusted ? value.trustedText : value;
  return value instanceof DeferredTile || (typeof text === 'string' && splitAtTokens('tile', text).indexes.length > 0);
}

/** A frame from which a tile that waits scouts the `pending` ones, as it would the rest of a compiled template. */
function scoutable(frame: Frame, pending: readonly (DeferredTile | undefined)[]): Frame {
  const program: Program = {
    depth: 0,
    scout: () => program,
    *run(scout, entry) {
      scout.scouting!.passing = undefined;
      for (const insertion of pending.toReversed()) if (insertion) yield* insertion.run(scout, entry);
    },
  };
  return pushFrame(pushFrame(frame, undefined, { program }), undefined, { callSite: {} as CallSite });
}
