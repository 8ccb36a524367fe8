// What a plugin adds to `tilework check`, and what that command shows it of an application.

import type { MessageBundles } from '../features/messages/bundles.js';
import type { Definition } from '../model/definition.js';
import type { ErrorDetail } from '../model/error-details.js';
import type { TileworkError } from '../model/errors.js';
import type { Position } from '../model/position.js';
import type { Expression } from '../tree/expression.js';
import type { TemplateLanguage } from '../tree/language.js';
import type { Output } from '../tree/node.js';
import type { Element } from '../tree/syntax.js';
import type { CompiledTag, Library } from '../tree/tag.js';

export interface Checks {
  /** Finds what renders without an error, but probably not as it was meant. */
  warnings?(app: CheckedApp): Iterable<Warning>;
  /** The message bundles that one of the plugin's tags reads. A page that has the tag needs them to be readable. */
  bundlesReadBy?(element: Element, app: BundleSettings): BundlesRead | undefined;
  /** The assets and their slots in a template of the plugin's language, if that has a syntax of its own for them. */
  assetsIn?(template: CheckedTemplate): AssetUse | undefined;
  /** A heading for the errors of a kind that the plugin has added, under which the summary counts them together. */
  causeOf?(detail: ErrorDetail): string | undefined;
}

export interface Warning extends Partial<Position> {
  /** In capitals, and stable across releases. docs/tools/check.md lists them. */
  readonly code: string;
  readonly reason: string;
  readonly hint?: string | undefined;
}

export interface BundleSettings {
  /** The option `messages.basenames`. */
  readonly basenames: readonly string[] | undefined;
  /** Whether any template has this tag. */
  uses(tag: CompiledTag): boolean;
}

export interface BundlesRead {
  readonly basenames: readonly string[];
  /** True if the tag may be given another bundle in their place. */
  readonly mayBeReplaced?: boolean;
}

export interface AssetUse {
  readonly slots: readonly string[];
  /** Each with the name of its slot. */
  readonly assets: readonly { readonly name: string; readonly at: Position }[];
  /** How the language writes a slot, for a hint. */
  spellSlot(name: string): string;
}

/** A component, as it is in one locale. */
export interface CheckedComponent {
  /** Its template, if that could be parsed and nothing else, such as a preparer, sees its attributes. */
  readonly template: CheckedTemplate | undefined;
  /** The attributes that it inserts or imports by name. Undefined if it may read any. */
  readonly reads: ReadonlySet<string> | undefined;
}

export interface CheckedApp extends BundleSettings {
  readonly compat: boolean;
  readonly libraries: readonly Library[];
  readonly bundles: MessageBundles;
  /** Whether there is a `messages.translate`, which may answer for any key. */
  readonly hasTranslate: boolean;
  /** Whether the option `globals` has a variable of this name. */
  hasGlobal(name: string): boolean;
  /** The templates that could be parsed. A file that is only included is part of the template that includes it. */
  readonly templates: readonly CheckedTemplate[];
  /** The tags of all `templates`. */
  readonly elements: readonly Element[];
  /** The text of each template that another engine reads, or that could not be parsed. */
  readonly unparsedTexts: readonly string[];
  /** The application's own definitions as they are declared, and those nested in them. */
  readonly definitions: readonly Definition[];
  /** The expressions in those definitions. */
  readonly expressions: readonly { readonly value: Expression; readonly at: Position | undefined }[];
  /** What `assetsIn` gives for the `templates`. */
  readonly assetUses: readonly AssetUse[];
  /** A component in each locale that has it. `file` is its template, unless a definition gives it one. */
  component(name: string, file: string): readonly CheckedComponent[];
  /** Whether an expression may give this text, as far as that can be told without rendering. */
  mayGive(expression: Expression, text: string): boolean;
}

export interface CheckedTemplate {
  readonly path: string;
  readonly language: TemplateLanguage;
  /** The text of the template and of each file that it includes, by path. */
  readonly texts: ReadonlyMap<string, string>;
  /** The errors that its parser went past. */
  readonly errors: readonly TileworkError[];
  /** Its tags, at any depth. */
  readonly elements: readonly Element[];
  /** The expressions that stand in its text, at any depth. */
  readonly outputs: readonly Output[];
  /** Each value that it or its tags write, with the output context in which a browser would read it. */
  readonly writtenValues: readonly Output[];
}
