import type { Position } from './position.js';

/** What a pattern captured from a name, by number (`0` is the whole name) and, where it has one, by name. */
export type Captures = Readonly<Record<string, string>>;

/** An expression as written. A prefix such as `MVEL:` is still part of `source`. */
export interface ExpressionSource {
  readonly source: string;
  /** Placeholders in `source` are never replaced: they are read from here when the expression runs. */
  readonly captures?: Captures | undefined;
}

/** What happens when a tile fails, is slow, or was rendered a moment ago. Times are in milliseconds. */
export interface Policy {
  /** Shown in place of a tile that fails; an untyped value. */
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
  /** Whether `items` follow the inherited list's items. */
  readonly inherit?: boolean | undefined;
  /** A nested definition, as declared: its parent is not yet applied. */
  readonly definition?: Definition | undefined;
  /** Markup where an author wrote it, and otherwise data. A bean is an object of such values. */
  readonly value?: unknown;
  readonly expression?: ExpressionSource | undefined;
  /** The name of a renderer. */
  readonly type?: string | undefined;
  /** Any one of these is enough. Never empty. */
  readonly roles?: readonly string[] | undefined;
  readonly policy?: Policy | undefined;
  /** Set where a placeholder was replaced anywhere in this attribute, which makes it one name's own. */
  readonly captures?: Captures | undefined;
  /** Absent from what is put at run time. */
  readonly position?: Position | undefined;
}

export type Attributes = ReadonlyMap<string, Attribute>;

/** A template and the attributes that fill it. Once resolved, it includes all that it inherits. */
export interface Definition {
  /** Absent from an anonymous nested definition. Once a pattern has matched, the name that it matched. */
  readonly name?: string | undefined;
  readonly extends?: string | undefined;
  /** Where a capture is part of `extends`, that name as Markup, which keeps the two apart. */
  readonly capturedParent?: unknown;
  /** Its `value` or `expression`. */
  readonly template?: Attribute | undefined;
  readonly templateType?: string | undefined;
  readonly roles?: readonly string[] | undefined;
  readonly preparer?: string | undefined;
  readonly attributes: Attributes;
  /** Kept apart, as in Tiles: one name can be both local and cascaded. */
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
