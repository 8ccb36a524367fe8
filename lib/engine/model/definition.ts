import { Markup } from './markup.js';
import type { Position } from './position.js';

/** What a pattern captured from a name, by number (`0` is the whole name) and, where it has one, by name. */
export type Captures = Readonly<Record<string, string>>;

/** An expression as it was written. A prefix such as `MVEL:` is still part of `source`. */
export interface ExpressionSource {
  readonly source: string;
  /** Placeholders in `source` are never replaced: they are read from here when the expression runs. */
  readonly captures?: Captures | undefined;
}

/** A tile's fallback, time limit and caching. Times are in milliseconds. */
export interface Policy {
  /** An untyped value that is shown in place of a tile that fails. */
  readonly fallback?: Attribute | undefined;
  readonly timeout?: number | undefined;
  /** The lifetime of the cached output. */
  readonly cache?: number | undefined;
  readonly cacheKey?: Attribute | undefined;
}

/** The settings of a policy, as files and tags name them. */
export const POLICY = ['fallback', 'timeout', 'cache', 'cacheKey'];

/** Something that a tile adds to a slot of the layout. */
export interface Asset {
  readonly slot: string;
  readonly kind: 'script' | 'module' | 'style' | 'markup';
  /** A URL, or the markup. */
  readonly value: unknown;
}

/** A value that fills a template. Of `items`, `definition`, `value` and `expression`, the first present counts. */
export interface Attribute {
  readonly items?: readonly Attribute[] | undefined;
  /** Whether `items` are added to those of the parent's list. Otherwise they replace them. */
  readonly inherit?: boolean | undefined;
  /** A nested definition, as declared: its parent is not yet applied. */
  readonly definition?: Definition | undefined;
  /** Markup if an author wrote it, and otherwise data. A `<bean>` or an `<item>` is an object of such values. */
  readonly value?: unknown;
  readonly expression?: ExpressionSource | undefined;
  /** The name of a renderer. */
  readonly type?: string | undefined;
  /** It is shown only to a user who has one of these. Never empty. */
  readonly roles?: readonly string[] | undefined;
  readonly policy?: Policy | undefined;
  /** Set on a component's prop: how its caller wrote it, so that it can be passed on to an element. */
  readonly written?: Written | undefined;
  /** If true and its value is undefined, putting it does nothing. */
  readonly isOptional?: boolean | undefined;
  /** Set if a placeholder was replaced anywhere in it. The names that its pattern matches then cannot share it. */
  readonly captures?: Captures | undefined;
  /** Absent from an attribute that is put at run time. */
  readonly position?: Position | undefined;
}

/** A prop is a name alone, a name with one expression for its value, or a name with this markup. */
export type Written = 'name' | 'expression' | Markup;

export type Attributes = ReadonlyMap<string, Attribute>;

/**
 * A template and the attributes that fill it. A *declaration* is a definition as it was written, and a *resolved*
 * definition also has all that it inherits.
 */
export interface Definition {
  /** Absent from an anonymous nested definition. Once a pattern has matched, the name that it matched. */
  readonly name?: string | undefined;
  readonly extends?: string | undefined;
  /** If `extends` holds a capture: the same name as Markup, which tells the author's text from the captured text. */
  readonly capturedParent?: unknown;
  /** Of this attribute, only `value` and `expression` count. */
  readonly template?: Attribute | undefined;
  readonly templateType?: string | undefined;
  /** Set if the definition only gives a preparer to the content of a slot. `template` is then that whole attribute. */
  readonly wrapsSlot?: boolean | undefined;
  readonly roles?: readonly string[] | undefined;
  readonly preparer?: string | undefined;
  readonly attributes: Attributes;
  /** The attributes that nested tiles see too. As in Apache Tiles, one name can be both local and cascaded. */
  readonly cascaded: Attributes;
  readonly contentType?: string | undefined;
  readonly policy?: Policy | undefined;
  readonly assets?: readonly Asset[] | undefined;
  readonly description?: string | undefined;
  /** The pattern that matched, as declared. */
  readonly pattern?: string | undefined;
  readonly captures?: Captures | undefined;
  readonly position?: Position | undefined;
}

export interface NamedDefinition extends Definition {
  readonly name: string;
}

export function isNamed(definition: Definition): definition is NamedDefinition {
  return definition.name !== undefined;
}

/**
 * Whether a nested definition is found by its name, so that a later file or another locale can replace it. One that
 * holds a capture belongs to a single match of its pattern, and is used as it stands.
 */
export function isFoundByName(nested: Definition): nested is NamedDefinition {
  return isNamed(nested) && !nested.captures;
}
