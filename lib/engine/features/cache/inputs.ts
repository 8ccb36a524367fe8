import { digest } from '../../model/digest.js';
import { Markup } from '../../model/markup.js';
import type { ScopeName } from '../../model/scopes.js';
import { cookiesOf, headersOf, paramsOf, sessionIdOf, urlOf } from '../../render/request.js';
import { ownValue, readBase } from '../../render/scopes.js';
import type { Frame, RenderState } from '../../render/state.js';
import { isMapObject } from '../../values/realms.js';
import { Setting } from '../messages/settings.js';
import type { InputKind, RecordedInputs } from './recording.js';
import { describe } from './serialize.js';

/** The state of a render as a cached tile finds it. */
interface Start {
  readonly render: RenderState;
  readonly frame: Frame;
  readonly written: RenderState['assigned'];
  readonly hasKey: boolean;
}

/** Gives the value of an input or, without a name, what a loop over all of its kind would find. */
type Reader = (start: Start, name: string | undefined) => unknown;

const READERS = {
  user: ({ render }) => render.options.user,
  signedIn: ({ render: { options } }) => (options.user === undefined ? undefined : Boolean(options.user)),
  sessionId: ({ render }) => sessionIdOf(render),
  /** For a session whose methods are called. */
  sessionObject: ({ render }) => render.options.session,
  session: sessionVariable,
  request: requestVariable,
  application: (start, name) => writtenVariable(start, 'application', name),
  /** The variables of the inserting template, which an attribute's expression sees. */
  page: (start, name) => unlessKeyed(start, field(start.frame.page, name)),
  /** A variable that the key of a cached tile inside this one is made from. */
  key: (start, name = '') => changedVariable(start, name) ?? readBase(start.render, 'request', name),
  param: ({ render, frame }, name) => field(paramsOf(render, frame), name),
  header: ({ render }, name) => field(headersOf(render), name),
  cookie: ({ render }, name) => field(cookiesOf(render), name),
  url: ({ render }, name) => urlOf(render)?.[name as keyof URL],
  /** A property of the render option `request`. */
  http: ({ render }, name) => field(render.options.request, name),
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
  readonly #start: Start;
  /** Each input's value when it was first read, as text. Undefined if it cannot be compared. */
  readonly #values = new Map<string, string | undefined>();

  constructor(render: RenderState, frame: Frame, hasKey: boolean) {
    this.#start = { render, frame, hasKey, written: render.copyAssigned() };
  }

  get names(): string[] {
    return [...this.#values.keys()].sort();
  }

  /** The names that were looked up in the request scope. The application's functions are not among them. */
  get variables(): string[] {
    const names = this.names.filter((name) => name.startsWith('request:')).map((name) => name.slice('request:'.length));
    return names.filter((name) => typeof READERS.key(this.#start, name) !== 'function');
  }

  get hasKey(): boolean {
    return this.#start.hasKey;
  }

  get file(): string | undefined {
    return this.#start.frame.file;
  }

  add(input: string): void {
    if (!this.#values.has(input)) this.#values.set(input, this.#describe(input));
  }

  /** Of the values of some inputs, which count as read from now on. Undefined if one cannot be compared. */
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

  /** An object that the tile has changed since it read it, as when it takes the messages from a session's list. */
  findChanged(): string | undefined {
    return this.names.find((name) => this.#values.get(name) !== this.#describe(name));
  }

  #describe(input: string): string | undefined {
    const colon = input.indexOf(':');
    const kind = colon < 0 ? input : input.slice(0, colon);
    // A later version may have stored a kind that this one does not know.
    if (!Object.hasOwn(READERS, kind)) return undefined;
    const read: Reader = READERS[kind as InputKind];
    const value = read(this.#start, colon < 0 ? undefined : input.slice(colon + 1));
    return value === undefined ? ABSENT : describe(value);
  }
}

const ABSENT = '';

function field(object: object | undefined, name: string | undefined): unknown {
  return name === undefined ? Object.keys(object ?? {}).join() : object?.[name as never];
}

/** Whether a value is the kind that a `cacheKey` stands for. Text, numbers and settings always count by themselves. */
export function isObject(value: unknown): boolean {
  if (typeof value === 'function') return true;
  return typeof value === 'object' && value !== null && !(value instanceof Markup || value instanceof Setting);
}

function unlessKeyed({ hasKey }: Start, value: unknown): unknown {
  return hasKey && isObject(value) ? 'an object' : value;
}

/** A variable that has been removed hides the one behind it, so it is null and not absent. */
function writtenVariable(start: Start, scope: ScopeName, name: string | undefined): unknown {
  const variables = start.written?.[scope];
  if (name === undefined) return variables && [...variables.keys()];
  return variables?.has(name) ? (unlessKeyed(start, variables.get(name)) ?? null) : undefined;
}

function requestVariable(start: Start, name: string | undefined): unknown {
  const { data } = start.frame;
  if (name === undefined) return [Object.keys(data ?? {}), writtenVariable(start, 'request', name)];
  if (data && Object.hasOwn(data, name)) return unlessKeyed(start, data[name]) ?? null;
  return writtenVariable(start, 'request', name);
}

function changedVariable({ frame, written }: Start, name: string): unknown {
  return ownValue(frame.data, name) ?? written?.request?.get(name);
}

function sessionVariable(start: Start, name: string | undefined): unknown {
  const { session = {} } = start.render.options;
  const written = start.written?.session;
  if (name === undefined)
    return [...(isMapObject(session) ? session.keys() : Object.keys(session ?? {})), ...(written?.keys() ?? [])];
  const value = written?.has(name) ? written.get(name) : readBase(start.render, 'session', name);
  // Session libraries keep their cookie's settings here, with an expiry that changes at each request.
  const isCookieSettings =
    name === 'cookie' && typeof value === 'object' && value !== null && 'originalMaxAge' in value;
  return isCookieSettings ? undefined : value;
}
