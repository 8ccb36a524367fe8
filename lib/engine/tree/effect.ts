import type { TileworkError } from '../model/errors.js';
import type { Expression, Fields } from './expression.js';

/**
 * What a node's call of a helper means for composition. The compiler ignores it. The tools, which run nothing, read it
 * to follow a page.
 */
export type Effect =
  /** Runs a preparer on the current tile. */
  | { readonly kind: 'prepare'; readonly preparer: Expression }
  /** The same as an `Import` node, but for a variable of another scope than the page. */
  | { readonly kind: 'import'; readonly name?: Expression; readonly to?: string; readonly ignore: Expression }
  /** Switches to another container or, without a key, back to the page's own. */
  | { readonly kind: 'switchContainer'; readonly key: Expression | undefined }
  /** Makes a definition. `args` are the fields of `DefinitionArguments`. */
  | { readonly kind: 'declare'; readonly args: Fields }
  /** Puts an attribute in the definition that is being made. `args` are the fields of `AttributeArguments`. */
  | { readonly kind: 'putInDeclared'; readonly args: Fields }
  /** Adds such an attribute to the list in the variable `list`. */
  | { readonly kind: 'addItem'; readonly list: string; readonly args: Fields }
  /** May read any attribute, but puts none. An action that writes and declares no effect may do both. */
  | { readonly kind: 'readAttributes' }
  /** Only trims the text that the variable has captured. */
  | { readonly kind: 'trim' }
  /** Throws an error that was found at compile time. */
  | { readonly kind: 'throw'; readonly error: TileworkError };
