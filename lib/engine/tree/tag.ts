import type { Position } from '../model/position.js';
import type { Effect } from './effect.js';
import type { Expression, Fields, Helper } from './expression.js';
import type { Action, Insert, Jump, Node } from './node.js';

/** Stands for a value of the running page. Opaque: make one with a TagUse or a CodeBuilder. */
export type Value = Expression;
/** Stands for something that the running page does. Opaque, like Value. */
export type Code = Node;

/** What a tag allows. It is checked before the tag is compiled. */
export interface TagShape {
  readonly required?: readonly string[];
  readonly optional?: readonly string[];
  /** Allows attributes of any name. */
  readonly open?: boolean;
  /** Allows no body. */
  readonly empty?: boolean;
  /** It must be inside one of these tags of its library. */
  readonly inside?: readonly string[];
}

/** A tag that turns into code when its template is compiled, and so costs nothing of its own at run time. */
export interface CompiledTag extends TagShape {
  compile(tag: TagUse, code: CodeBuilder): readonly Code[];
  /** @internal True if it catches the errors of its body. */
  readonly catches?: boolean;
  /** @internal Set if it stands directly in another tag, and gives that tag an attribute or its body. */
  readonly supplies?: {
    readonly part: 'attribute' | 'body';
    /** The reason that the other tag fails with if it has content besides such tags. */
    readonly strayContent: string;
  };
}

export interface Library<Tag = CompiledTag> {
  /** Under this prefix the library needs no declaration. */
  readonly prefix?: string;
  /** @internal If set, its tags' `closest` and `nameOfRelative` see only the tags of libraries of the same family. */
  readonly family?: string;
  /** What a `taglib` directive may call it. */
  readonly uris?: readonly (string | RegExp)[];
  readonly tags?: Readonly<Record<string, Tag>>;
  /** EL functions. They are given plain values. */
  readonly functions?: Readonly<Record<string, Helper>>;
  /** EL functions that turn into code, as a tag does. */
  readonly compiledFunctions?: Readonly<Record<string, (args: Value[]) => Value>>;
  /** The functions that its tags pass to `code.call`. An application lists them so that a bundle can find them. */
  readonly helpers?: Readonly<Record<string, Helper>>;
}

/** One use of a tag in a template. */
export interface TagUse {
  /** Without its prefix. */
  readonly name: string;
  readonly at: Position;
  readonly compat: boolean;
  readonly parent: TagUse | undefined;
  /** The tags directly inside. */
  readonly children: readonly TagUse[];
  readonly attributeNames: readonly string[];
  /** False if the body is empty or white space. */
  readonly hasBody: boolean;
  /** A hidden variable that is unique to this use. The tags inside can pass values to it there. */
  readonly variable: string;
  has(attribute: string): boolean;
  /** An attribute's value, in which what the author wrote is Markup. */
  value(attribute: string): Value | undefined;
  /** An attribute's value as plain data. */
  data(attribute: string): Value | undefined;
  /** An attribute's value as a boolean. */
  flag(attribute: string, fallback?: boolean): Value;
  /** An attribute that must be known at compile time, such as a variable's name. */
  literal(attribute: string): string | undefined;
  /** The nearest enclosing tag of one of these names. */
  closest(...names: string[]): TagUse | undefined;
  /** @internal Whether it is inside a tag that catches errors. */
  readonly isCaught: boolean;
  /** @internal The name of another tag, unless that is outside this one's family. */
  nameOfRelative(other: TagUse | undefined): string | undefined;
  body(): Code[];
  /** The text before, between and after `children`. A stretch that holds an expression is undefined. */
  textBetween(): (string | undefined)[];
  /** Ends the compilation with an error at this tag. */
  fail(reason: string, hint?: string): never;
  /** @internal Like `fail`, for an error in how tags nest. A tool drops it if a tag around or inside has an error. */
  failMisplaced(reason: string, hint?: string): never;
}

export interface CodeBuilder {
  constant(value: unknown): Value;
  variable(name: string): Value;
  member(object: Value, key: string | Value): Value;
  /** An absent argument is `undefined`. */
  call(helper: Helper, ...args: (Value | undefined)[]): Value;
  list(items: readonly Value[]): Value;
  record(fields: Fields): Value;
  /** `test ? yes : no`, as JavaScript reads it. */
  choose(test: Value, yes: Value, no: Value): Value;
  /** The RenderContext. */
  readonly context: Value;
  /** A new variable that no page can see. */
  temporary(): string;

  text(markup: string): Code;
  /** Writes data, escaped for the output context, or Markup. */
  write(value: Value): Code[];
  /** `scope` is `page`, `request`, `session` or `application`. */
  set(name: string, value: Value, scope?: string): Code;
  run(value: Value): Code;
  /** Sets a variable to what `body` writes, as Markup. Unless `trim` is false, it is trimmed, and absent if empty. */
  capture(name: string, body: readonly Code[], trim?: boolean): Code[];
  /** `body` with its output discarded. */
  silent(body: readonly Code[]): Code[];
  when(test: Value, body: readonly Code[], otherwise?: readonly Code[]): Code;
  /** Runs the first branch whose test holds. */
  cases(branches: readonly { test: Value; body: readonly Code[]; at?: Position }[], otherwise?: readonly Code[]): Code;
  /** `items` is an array, or has `length` and `at`. */
  each(items: Value, variables: { item: string; index?: string }, body: readonly Code[]): Code;
  /** Runs `body` until its first error, and leaves that in a variable. */
  attempt(name: string, body: readonly Code[]): Code;
  jump(to: Jump['to']): Code;

  /** Inserts a tile. `args` are those of the `tiles:insert…` tags; `body` may put attributes in it. */
  insert(what: Insert['what'], args: Fields, body?: readonly Code[], readsOuter?: boolean): Code;
  put(name: Value, args: Fields, cascade?: Value): Code;
  /**
   * Sets the variable `to` to an attribute's value. Without `to`, the variable has the attribute's name. Without
   * `name`, every attribute is imported.
   */
  import(name: Value | undefined, to: string | undefined, ignore: Value): Code;
  /** @internal Like `run`, or `set` if there is a variable `to`, for a call that the tools must understand. */
  perform(effect: Effect, value: Value, to?: string): Code;
  /** @internal Calls a helper of the runtime that may write or wait. */
  action(
    helper: Action['helper'],
    args: readonly (Value | undefined)[],
    traits: Pick<Action, 'writes' | 'alters' | 'readsPage' | 'effect'>,
  ): Code;
}
