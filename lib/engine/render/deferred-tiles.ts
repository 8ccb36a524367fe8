import { parseRoles } from '../model/attributes.js';
import { Authored, leavesOf, Markup, Mixed, Trusted } from '../model/markup.js';
import type { Attribute, Definition } from '../model/definition.js';
import { toText } from '../values/text.js';
import { attributeFrom, optionalText, type PolicyArguments } from './attributes.js';
import type { Program } from './environment.js';
import { contextsIn, writerFor } from '../escape/writers/writer.js';
import type { Render } from './state.js';
import { changed, capture, link, write, type Site, type Spot } from './frame.js';
import type { Steps } from './steps.js';
import { isRootPlace } from './templates.js';
import { Tile } from '../compose/attribute-scope.js';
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

type Run = (render: Render, site: Site) => Steps;

class Insertion extends Markup {
  constructor(
    readonly run: Run,
    private readonly register: (insertion: Insertion) => string,
  ) {
    super();
  }

  toString(): string {
    return this.register(this);
  }
}

/** The tiles that one call of a renderer asked for. Each prints as a token, and renders where that ends up. */
export class Insertions {
  #printed: Insertion[] | undefined;

  add(run: Run): Markup {
    const printed = (this.#printed ??= []);
    return new Insertion(run, (insertion) => token('tile', printed.push(insertion) - 1));
  }

  /** Writes what a renderer returned, with each insertion that it printed rendered in its place. */
  *deliver(render: Render, site: Site, result: unknown): Steps {
    if (result instanceof Insertion) return yield* result.run(render, site);
    if (result instanceof Markup && !this.#printed) return write(render, site, result);
    const root = render.environment.placeOf('');
    const place = site.place ?? root;
    const text =
      result instanceof Markup ? writerFor(isRootPlace(place) ? place : root)(result, render, site.at) : toText(result);
    const { pieces, indexes } = splitAtTokens('tile', text);
    // A token does not survive being escaped for a URL.
    if (result instanceof Mixed && leavesOf(result).filter((leaf) => leaf instanceof Insertion).length > indexes.length)
      return write(render, site, yield* this.#settle(render, site, result));
    // In a script or an attribute it is confined, as a template's own text would be.
    const confined = site.parts || isRootPlace(place) ? undefined : [];
    const places = indexes.length > 0 ? contextsIn(pieces, site.parts || confined ? root : place) : [];
    const pending = indexes.map((index) => this.#printed?.[index]).reverse();
    const here = confined ? changed(site, { parts: confined }) : site;
    const target = pending.length > 1 ? scoutable(here, pending) : here;
    for (const [index, piece] of pieces.entries()) {
      write(render, target, confined ? new Authored(piece) : new Trusted(piece));
      const insertion = pending.pop();
      if (!insertion) continue;
      const inner = changed(target, { place: places[index] });
      const run = (at: Site): Steps => insertion.run(render, at);
      if (confined || !site.parts || isRootPlace(inner.place)) yield* run(inner);
      // Finished text tells a capture nothing of where a tile is, so the tile is escaped for its place now.
      else
        write(render, site, new Trusted(writerFor(inner.place!)(yield* capture(inner, run), render, site.at, piece)));
    }
    if (confined) write(render, site, new Mixed(confined));
  }

  /** Puts attributes in `tile`. */
  *fill(render: Render, site: Site, tile: Tile, puts: readonly Put[]): Steps<Tile> {
    for (const put of puts) tile.put(put.name, yield* this.#attribute(render, site, put), put.cascade ?? false);
    return tile;
  }

  *definition(render: Render, site: Site, given: DefinitionPut & { readonly name?: string }): Steps<Definition> {
    const { local, cascaded } = yield* this.fill(render, site, new Tile(), given.puts ?? []);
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
  *settleAll<T extends object>(render: Render, site: Site, args: T): Steps<T> {
    const settled = { ...args };
    // The renderer has made the key by itself.
    if ('cacheKey' in args && !(args.cacheKey instanceof Authored)) site.recording?.readUntracedKey();
    for (const key in settled) settled[key] = (yield* this.#settle(render, site, settled[key])) as never;
    return settled;
  }

  *#attribute(render: Render, site: Site, { items, definition, inherit, ...rest }: PutValue): Steps<Attribute> {
    const list: Attribute[] = [];
    for (const item of items ?? []) list.push(yield* this.#attribute(render, site, item));
    return attributeFrom({
      ...(yield* this.settleAll(render, site, rest)),
      items: items && list,
      inherit,
      definition: definition && (yield* this.definition(render, site, definition)),
    });
  }

  *#settle(render: Render, site: Site, value: unknown): Steps<unknown> {
    if (!leavesOf(value).some(holdsTile)) return value;
    // A value that begins with data is text, so what a tile printed is never taken for a path.
    const parts: unknown[] = [''];
    for (const leaf of leavesOf(value)) {
      if (!holdsTile(leaf)) parts.push(leaf);
      else if (leaf instanceof Markup) {
        parts.push(yield* capture(site, (inner) => this.deliver(render, inner, leaf)));
      } else {
        const { pieces, indexes } = splitAtTokens('tile', leaf as string);
        for (const [index, piece] of pieces.entries())
          parts.push(piece, yield* this.#settle(render, site, this.#printed?.[indexes[index]!]));
      }
    }
    return new Mixed(parts);
  }
}

function holdsTile(value: unknown): boolean {
  const text = value instanceof Trusted ? value.trustedText : value;
  return value instanceof Insertion || (typeof text === 'string' && splitAtTokens('tile', text).indexes.length > 0);
}

/** A site from which a tile that waits scouts the `pending` ones, as it would the rest of a compiled template. */
function scoutable(site: Site, pending: readonly (Insertion | undefined)[]): Site {
  const program: Program = {
    depth: 0,
    scout: () => program,
    *run(scout, entry) {
      scout.scouting!.passing = undefined;
      for (const insertion of pending.toReversed()) if (insertion) yield* insertion.run(scout, entry);
    },
  };
  return link(link(site, undefined, { program }), undefined, { spot: {} as Spot });
}
