import { TileworkError } from '../core/errors.js';
import { Authored, leavesOf, Markup, Mixed, Trusted } from '../core/markup.js';
import type { Attribute, Policy } from '../core/model.js';
import { Printed } from '../core/printed.js';
import { isMapObject, isPromiseObject, isSetObject } from '../core/realms.js';
import { toText, unawaited } from '../core/text.js';
import { isPlain } from '../expressions/values.js';
import { assetsOf, type Added } from './assets.js';
import { evaluate } from './attributes.js';
import { writerFor } from './escape/land.js';
import { toScriptValue } from './escape/script.js';
import type { Render } from './render.js';
import { capture, type Site } from './site.js';
import type { Steps } from './steps.js';

/** What is stored for a tile. Its parts are the author's text, finished text, or data, with its JSON if that is no string. */
export interface CachedTile {
  readonly parts: readonly (readonly [kind: 'a' | 't' | 'd', text: string, json?: string])[];
  readonly assets: readonly Added[];
}

/** A tile's output, from the cache if it is there. */
export function* cachedTile(
  render: Render,
  site: Site,
  policy: Policy,
  name: string,
  source: Attribute,
  run: (site: Site) => Steps,
): Steps<Markup> {
  const { cache, revision } = render.environment;
  const { tile, parts, place, captures } = site;
  const key = policy.cacheKey ? keyText(evaluate(render, site, policy.cacheKey)) : '';
  const variant = JSON.stringify([
    revision,
    describe(source),
    parts ? '' : place!.key,
    render.locale,
    render.roles.toSorted(),
    captures,
    render.contextPath,
    tile.names().map((attribute) => [attribute, describe(tile.get(attribute)!)]),
    Array.from(render.defined ?? [], ([each, { template = {}, attributes, cascaded }]) => [
      each,
      describe(template),
      [...attributes, ...cascaded].map(([attribute, value]) => [attribute, describe(value)]),
    ]),
  ]);

  let fresh = false;
  const entry = yield* cache.fetch(render, { name, key, variant, lifetime: policy.cache! }, function* () {
    const [assets, slots] = [render.assets?.added.length ?? 0, render.assets?.slots.length ?? 0];
    const output = yield* capture(site, run);
    if ((render.assets?.slots.length ?? 0) > slots) {
      throw new TileworkError('UNSUPPORTED', `The cached tile "${name}" holds a slot`, {
        hint: 'Cache the tiles inside the layout, and not the layout itself.',
      });
    }
    fresh = true;
    // In a capture the place is not known yet, so the parts are kept apart.
    return {
      parts: parts ? flatten(output) : [['t', writerFor(place!)(output)]],
      assets: render.assets?.added.slice(assets) ?? [],
    };
  });
  if (!fresh) for (const asset of entry.assets) assetsOf(render).added.push(asset);
  return new Mixed(
    entry.parts.map(([kind, text, json]) => {
      if (kind !== 'd') return kind === 'a' ? new Authored(text) : new Trusted(text);
      return json === undefined ? text : new Printed(text, JSON.parse(json));
    }),
  );
}

/** A key as text. Objects that all print alike would share one entry, so they go by their content. */
export function keyText(key: unknown): string {
  if (typeof key !== 'object' || key === null || key instanceof Markup) return toText(key);
  return JSON.stringify(key, (_, value) => {
    if (isMapObject(value) || isSetObject(value)) return [...value];
    if (typeof value === 'bigint') return String(value);
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? identityOf(value) : value;
  });
}

/** JSON does not see a class's private fields, so two users would have one key. */
function identityOf(object: object): unknown {
  if (isPromiseObject(object)) throw unawaited();
  if (isPlain(object)) return object;
  if (object.toString !== Object.prototype.toString) return toText(object);
  throw new TileworkError('EXPRESSION_FAILED', `A cacheKey cannot tell one ${object.constructor.name} from another`, {
    hint: 'Use what identifies it, as in ${user.id}.',
  });
}

/** As much of an attribute as can be told without looking into the application's objects. */
function describe({ value, expression, items, definition, position, roles, type }: Attribute): unknown {
  if (items) return [roles, items.map(describe)];
  if (definition) return [roles, position, definition.name];
  const isText = typeof value !== 'object' || value instanceof Markup;
  return [roles, type, expression?.source ?? (isText ? flatten(value) : null)];
}

function flatten(output: unknown): CachedTile['parts'] {
  return leavesOf(output).map((part) => {
    if (part instanceof Markup) return [part instanceof Authored ? 'a' : 't', toText(part)];
    return typeof part === 'string' ? ['d', part] : ['d', toText(part), jsonOf(part)];
  });
}

/** For data that may yet land in a script. An instance of a class may hold more than it prints, and is not stored. */
function jsonOf(data: unknown): string {
  const isOpen =
    typeof data !== 'object' || data === null || isPlain(data) || OPEN.some((type) => data instanceof type);
  try {
    return toScriptValue(isOpen ? data : toText(data));
  } catch {
    return JSON.stringify(toText(data));
  }
}

const OPEN = [Array, Map, Set, Date, Printed];
