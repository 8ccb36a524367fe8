// The public types of definitions that are given as plain objects.

import type { Markup } from '../../model/markup.js';

/** Definitions by name or pattern, in the shape of a JSON file's `definitions`. Every string is trusted as markup. */
export type DefinitionsInput = Readonly<Record<string, DefinitionInput>>;

export interface PolicyInput {
  /** Shown if the tile fails or is too slow: a definition's name, a template's path or text. */
  readonly fallback?: string | undefined;
  /** How long the tile may take: milliseconds, or a time such as `250ms` or `2s`. */
  readonly timeout?: string | number | undefined;
  /** How long the tile's output is kept: milliseconds, or a time such as `5m`, `2h` or `1d`. */
  readonly cache?: string | number | undefined;
  /** An expression. Each of its values has its own cached output. */
  readonly cacheKey?: string | undefined;
}

export interface DefinitionInput extends PolicyInput {
  /** The definition that supplies whatever this one does not set. */
  readonly extends?: string | undefined;
  /** The template's path. */
  readonly template?: string | undefined;
  /** An expression that gives the template's path. */
  readonly templateExpression?: string | undefined;
  /** The renderer of the template. */
  readonly templateType?: string | undefined;
  /** Any one of these roles may see it. */
  readonly role?: string | readonly string[] | undefined;
  /** The name of the preparer that runs first. */
  readonly preparer?: string | undefined;
  /** The media type of the response. */
  readonly contentType?: string | undefined;
  readonly description?: string | undefined;
  readonly attributes?: Readonly<Record<string, AttributeInput>> | undefined;
  /** Attributes that all cascade. A name may be both here and in `attributes`. */
  readonly cascaded?: Readonly<Record<string, AttributeInput>> | undefined;
  readonly assets?: readonly AssetInput[] | undefined;
}

/** A value, a list, or either of them with settings. */
export type AttributeInput = string | number | boolean | null | Markup | readonly AttributeInput[] | AttributeSettings;

export interface AttributeSettings extends PolicyInput {
  /** A string is markup. An object is data: it is kept as it is, and what it holds is escaped. */
  readonly value?: unknown;
  /** Evaluated at each render, if there is no `value`. */
  readonly expression?: string | undefined;
  /** A nested definition. With a `name`, it can be used from elsewhere too. */
  readonly definition?: (DefinitionInput & { readonly name?: string | undefined }) | undefined;
  readonly items?: readonly AttributeInput[] | undefined;
  /** Whether `items` follow those of the parent's list. */
  readonly inherit?: boolean | undefined;
  /** The renderer: `string`, `template`, `definition` or one of the application's. */
  readonly type?: string | undefined;
  /** Any one of these roles may see it. */
  readonly role?: string | readonly string[] | undefined;
  /** Whether nested tiles see it too. */
  readonly cascade?: boolean | undefined;
}

/** What a definition adds to a slot of the layout, `head` by default. */
export type AssetInput = { readonly slot?: string | undefined } & (
  | { readonly script: string | Markup }
  | { readonly module: string | Markup }
  | { readonly style: string | Markup }
  | { readonly markup: string | Markup }
);
