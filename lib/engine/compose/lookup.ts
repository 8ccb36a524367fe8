import type { Definitions } from '../definitions/catalogue.js';
import type { Files } from '../files/files.js';
import { resolvePath } from '../files/paths.js';
import { NO_ATTRIBUTES } from '../model/attributes.js';
import { isFoundByName, type Captures, type Definition } from '../model/definition.js';
import { Authored, beginsAuthored, Mixed } from '../model/markup.js';
import { toText } from '../values/text.js';
import { missingDefinition } from './errors.js';
import { withoutQuery } from './targets.js';

/** All that the rules of composition may look at. A running render is one, and so is the inliner's view of a page. */
export interface ComposeContext {
  readonly definitions: Definitions;
  /** The definitions of one render alone, which hide those of the same name. */
  readonly defined?: ReadonlyMap<string, Definition> | undefined;
  readonly environment: ComposeSettings;
  /** Whether to search all names for one like a missing name. A tool that meets thousands of those stops doing so. */
  maySuggest?(): boolean;
}

export interface ComposeSettings {
  readonly compat: boolean;
  readonly files: Pick<Files, 'exists' | 'list'>;
  readonly pageFiles: readonly PageFiles[];
  /** By type. One that has the name of a built-in type replaces it. */
  readonly renderers: ReadonlyMap<string, RendererTraits>;
  /** Set if the application renders the values that have no type. */
  readonly untypedRenderer: RendererTraits | undefined;
}

/** Says that a file with this extension is a page, named by its path, unless it is in the folder of components. */
export interface PageFiles {
  readonly extension: string;
  /** With a slash at both ends. */
  readonly componentFolder: string;
}

export interface RendererTraits {
  /** Whether all that it does with this path is to run the template there. Such a template can be inlined. */
  readonly runsTemplate?: ((path: string) => boolean) | undefined;
}

/** The types that need no renderer. */
export const BUILT_IN_TYPES = ['string', 'template', 'definition'] as const;

export type BuiltInType = (typeof BUILT_IN_TYPES)[number];

/** What an inserted template is a definition of, before the insert's own settings. */
export const BLANK_DEFINITION: Definition = { attributes: NO_ATTRIBUTES, cascaded: NO_ATTRIBUTES };

export function lookUpDefinition(context: ComposeContext, name: string): Definition | undefined {
  return context.defined?.get(name) ?? context.definitions.find(name);
}

export function requireDefinition(context: ComposeContext, name: string): Definition {
  const found = lookUpDefinition(context, name);
  if (found) return found;
  if (context.maySuggest?.() === false) throw missingDefinition(name);
  throw missingDefinition(name, [...context.definitions.declared.keys(), ...(context.defined?.keys() ?? [])]);
}

/** A definition that is an attribute's value, with all that it inherits. One that has a name may have been replaced. */
export function resolveNested(context: ComposeContext, nested: Definition): Definition {
  if (!isFoundByName(nested)) return context.definitions.resolve(nested, context.defined);
  return requireDefinition(context, nested.name);
}

/** Whether an untyped value may name a definition or a template. Without `compat`, data never does. */
export function mayChooseType(compat: boolean, value: unknown): boolean {
  if (typeof value === 'string') return compat;
  return compat ? value instanceof Authored || value instanceof Mixed : beginsAuthored(value);
}

/**
 * The type of a value that has none. It is Apache Tiles' guess, except that a catch-all pattern claims nothing.
 * `captures` are those of the nearest pattern around the value.
 */
export function inferType(context: ComposeContext, value: unknown, captures: Captures | undefined): BuiltInType {
  const { definitions, defined, environment } = context;
  if (!mayChooseType(environment.compat, value)) return 'string';
  const text = toText(value);
  if (defined?.has(text) || definitions.exact(text)) return 'definition';
  if (!text.startsWith('/')) return definitions.findSpecific(text) ? 'definition' : 'string';
  if (environment.files.exists(resolvePath(withoutQuery(text)))) return 'template';

  const match = definitions.findSpecific(text);
  if (!match) return 'template';
  // A pattern such as `/p/*` may match the path of its own missing file, and would then insert itself for ever.
  const enclosingName = captures?.[0];
  const isOwnPattern =
    enclosingName !== undefined && match.pattern === definitions.findSpecific(enclosingName)?.pattern;
  return isOwnPattern ? 'template' : 'definition';
}
