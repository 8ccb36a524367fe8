import { digest } from '../../model/digest.js';
import type { ScopeName } from '../../model/scopes.js';
import { cookiesOf, headersOf, paramsOf, sessionIdOf, urlOf } from '../../render/request.js';
import { ownValue, readBase } from '../../render/scopes.js';
import type { Frame, RenderState } from '../../render/state.js';
import { isMapObject } from '../../values/realms.js';
import { lookUpAssetUrl } from '../assets/url.js';
import { comparableText, isCoveredByKey } from './compare.js';
import type { InputKind, RecordedInputs } from './recording.js';

/** The state of a render as a cached tile finds it. */
interface TileStart {
  readonly render: RenderState;
  readonly frame: Frame;
  /** A copy, since the tile may assign more. */
  readonly assigned: RenderState['assigned'];
  readonly hasKey: boolean;
}

/** Gives the value of an input or, without a name, what a loop over all of its kind would find. */
type Reader = (start: TileStart, name: string | undefined) => unknown;

/** The text of an input that has no value. */
const ABSENT = '';

const READERS = {
  user: ({ render }) => render.options.user,
  signedIn: ({ render: { options } }) => (options.user === undefined ? undefined : Boolean(options.user)),
  sessionId: ({ render }) => sessionIdOf(render),
  /** For a session whose methods are called. */
  sessionObject: ({ render }) => render.options.session,
  session: sessionVariable,
  request: requestVariable,
  application: (start, name) => assignedVariable(start, 'application', name),
  /** The variables of the inserting template, which an attribute's expression sees. */
  page: (start, name) => unlessCoveredByKey(start, fieldOf(start.frame.page, name)),
  /** A variable that the key of a cached tile inside this one is made from. */
  key: keyVariable,
  param: ({ render, frame }, name) => fieldOf(paramsOf(render, frame), name),
  header: ({ render }, name) => fieldOf(headersOf(render), name),
  cookie: ({ render }, name) => fieldOf(cookiesOf(render), name),
  url: ({ render }, name) => urlOf(render)?.[name as keyof URL],
  /** A property of the render option `request`. */
  http: ({ render }, name) => fieldOf(render.options.request, name),
  /** The URL of an asset's path, which a new build changes though no template has changed. */
  assetUrl: currentAssetUrl,
  /** The template against which a relative path is resolved. */
  file: ({ frame }) => frame.file,
  /** An attribute of the inserting tile, for `{options[…]}`. */
  outer: ({ frame }, name = '') => frame.attributes.outer?.get(name),
} satisfies Record<InputKind, Reader>;

/**
 * What a cached tile has read that may differ between renders, besides the model: the user, a parameter, a setting.
 * An input is written `kind` or `kind:name`. Like HTTP's `Vary`, an entry lists its inputs, and serves only the
 * renders in which they have the same values.
 */
export class Inputs implements RecordedInputs {
  readonly #start: TileStart;
  /** Each input's value when it was first read, as text. Undefined if it cannot be compared. */
  readonly #values = new Map<string, string | undefined>();

  constructor(render: RenderState, frame: Frame, hasKey: boolean) {
    this.#start = { render, frame, hasKey, assigned: render.copyAssigned() };
  }

  get names(): string[] {
    return [...this.#values.keys()].sort();
  }

  /** The application's functions are not among them. */
  get requestVariables(): string[] {
    const names = this.names.filter((name) => name.startsWith('request:')).map((name) => name.slice('request:'.length));
    return names.filter((name) => typeof keyVariable(this.#start, name) !== 'function');
  }

  get hasKey(): boolean {
    return this.#start.hasKey;
  }

  get file(): string | undefined {
    return this.#start.frame.file;
  }

  add(input: string): void {
    if (!this.#values.has(input)) this.#values.set(input, this.#currentText(input));
  }

  /** A digest of the values of some inputs, which count as read from now on. Undefined if one cannot be compared. */
  digestOf(names: readonly string[]): string | undefined {
    let text = '';
    for (const name of names) {
      this.add(name);
      const value = this.#values.get(name);
      if (value === undefined) return undefined;
      if (value !== ABSENT) text += JSON.stringify([name, value]);
    }
    return text && digest(text);
  }

  /** Whether all that another render has read so far is the same for this one. */
  agreesWith(other: Inputs): boolean {
    for (const [name, value] of other.#values) {
      this.add(name);
      if (value === undefined || value !== this.#values.get(name)) return false;
    }
    return true;
  }

  findIncomparable(): string | undefined {
    return this.names.find((name) => this.#values.get(name) === undefined);
  }

  /** An input that the tile has changed since it read it, as when it takes the messages from a session's list. */
  findChanged(): string | undefined {
    return this.names.find((name) => this.#values.get(name) !== this.#currentText(name));
  }

  #currentText(input: string): string | undefined {
    const colon = input.indexOf(':');
    const kind = colon < 0 ? input : input.slice(0, colon);
    const name = colon < 0 ? undefined : input.slice(colon + 1);
    // A later version may have stored a kind that this one does not know.
    if (!Object.hasOwn(READERS, kind)) return undefined;
    const read: Reader = READERS[kind as InputKind];
    const value = read(this.#start, name);
    return value === undefined ? ABSENT : comparableText(value);
  }
}

function fieldOf(object: object | undefined, name: string | undefined): unknown {
  return name === undefined ? Object.keys(object ?? {}).join() : object?.[name as never];
}

/** A tile's key stands for the objects that it reads, so with one their contents are not compared. */
function unlessCoveredByKey({ hasKey }: TileStart, value: unknown): unknown {
  return hasKey && isCoveredByKey(value) ? 'an object' : value;
}

/** A variable that has been removed hides the one behind it, so it is null and not absent. */
function assignedVariable(start: TileStart, scope: ScopeName, name: string | undefined): unknown {
  const variables = start.assigned?.[scope];
  if (name === undefined) return variables && [...variables.keys()];
  return variables?.has(name) ? (unlessCoveredByKey(start, variables.get(name)) ?? null) : undefined;
}

function requestVariable(start: TileStart, name: string | undefined): unknown {
  const { data } = start.frame;
  if (name === undefined) return [Object.keys(data ?? {}), assignedVariable(start, 'request', name)];
  if (data && Object.hasOwn(data, name)) return unlessCoveredByKey(start, data[name]) ?? null;
  return assignedVariable(start, 'request', name);
}

/** Unlike any other input, this one is looked for in the model too. */
function keyVariable({ render, frame, assigned }: TileStart, name = ''): unknown {
  return ownValue(frame.data, name) ?? assigned?.request?.get(name) ?? readBase(render, 'request', name);
}

function currentAssetUrl({ render }: TileStart, path = ''): string | undefined {
  try {
    return lookUpAssetUrl(render, path);
  } catch {
    // An entry may name a path that is gone. If the tile still uses it, it fails when it is rendered.
    return undefined;
  }
}

function sessionVariable(start: TileStart, name: string | undefined): unknown {
  const { session = {} } = start.render.options;
  const assigned = start.assigned?.session;
  if (name === undefined) {
    const ownNames = isMapObject(session) ? session.keys() : Object.keys(session ?? {});
    return [...ownNames, ...(assigned?.keys() ?? [])];
  }
  const value = assigned?.has(name) ? assigned.get(name) : readBase(start.render, 'session', name);
  // Session libraries keep their cookie's settings here, with an expiry that changes at each request.
  const isCookieSettings =
    name === 'cookie' && typeof value === 'object' && value !== null && 'originalMaxAge' in value;
  return isCookieSettings ? undefined : value;
}
