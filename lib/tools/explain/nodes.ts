// What `explain --json` prints. The names of the keys are public.

import type { Captures } from '../../engine/model/definition.js';
import type { Position } from '../../engine/model/position.js';

/** Where something is written. */
export interface Origin extends Partial<Position> {
  /** The declared name of the definition that holds it. */
  readonly from?: string | undefined;
  /** The locale of its file; `''` is the default. */
  readonly locale: string;
}

export interface Declaration extends Origin {
  readonly name?: string | undefined;
  readonly pattern?: string | undefined;
  readonly captures?: Captures | undefined;
  /** The declarations of the same name in earlier files and in less specific locales, the latest first. */
  readonly replaces: readonly Origin[];
}

export interface Setting extends Origin {
  readonly value: string;
  readonly type?: string | undefined;
  readonly missing?: boolean | undefined;
  readonly overrides: readonly (Origin & { readonly value: string })[];
  /** True for a template that no definition gives, and that is found by the name. */
  readonly byFile?: boolean | undefined;
  readonly components?: readonly ComponentNode[] | undefined;
}

/** A component that a template uses. Its origin is the first tag that names it there. */
export interface ComponentNode extends Origin {
  readonly name: string;
  /** Its file and the components of that, if it has no definition. */
  readonly template?: string;
  readonly components?: readonly ComponentNode[] | undefined;
  readonly definition?: DefinitionNode;
  readonly missing?: boolean;
  /** Why it cannot be inserted, unless it is `missing`. */
  readonly fault?: string;
  /** True if it is shown further up. */
  readonly repeated?: boolean;
}

export interface ValueNode extends Origin {
  /** `list`, `expression`, `object`, `untyped`, or the name of a renderer. */
  readonly kind: string;
  readonly value?: unknown;
  /** The renderer of an expression's result. */
  readonly type?: string | undefined;
  readonly roles?: readonly string[] | undefined;
  readonly policy?: Readonly<Record<string, string>> | undefined;
  readonly items?: readonly ValueNode[];
  readonly definition?: DefinitionNode;
  /** Those that its template uses. */
  readonly components?: readonly ComponentNode[] | undefined;
  readonly missing?: boolean;
  /** Why it cannot be inserted, unless it is `missing`. */
  readonly fault?: string;
  /** True if its definition is shown further up. */
  readonly repeated?: boolean;
}

export interface AttributeNode extends ValueNode {
  readonly name: string;
  readonly cascade: boolean;
  /** The nearest first. */
  readonly overrides: readonly ValueNode[];
}

export interface AssetNode extends Origin {
  readonly slot: string;
  readonly kind: string;
  readonly value: string;
}

export interface DefinitionNode extends Declaration {
  readonly description?: string | undefined;
  /** Its ancestors, the parent first. */
  readonly extends: readonly Declaration[];
  readonly template?: Setting | undefined;
  readonly preparer?: Setting | undefined;
  readonly role?: Setting | undefined;
  readonly contentType?: Setting | undefined;
  readonly policy?: Readonly<Record<string, string>> | undefined;
  readonly assets: readonly AssetNode[];
  readonly attributes: readonly AttributeNode[];
}

export interface Explanation extends DefinitionNode {
  readonly name: string;
  readonly requestedLocale: string;
  /** The nearest locale that has definitions. */
  readonly matchedLocale: string;
}
