// The interface of a plugin, and how all plugins are combined with the application's options.

import type { PageFiles, RendererTraits } from '../compose/lookup.js';
import type { PatternLanguage } from '../definitions/patterns/language.js';
import type { OutputFormats } from '../escape/contexts/root-context.js';
import type { MessageSyntax, ParseMessage } from '../features/messages/syntax.js';
import type { FindDeclarations } from '../files/encodings/declarations.js';
import { normalizeExtension } from '../files/paths.js';
import { compiledLibrary, type TagLibrary } from '../render/rendered-tag.js';
import type { Expression } from '../tree/expression.js';
import type { ExpressionLanguage, TemplateLanguage } from '../tree/language.js';
import type { Library } from '../tree/tag.js';
import type { Checks } from './checks.js';
import type { ContainerOptions, Renderer } from './options.js';

/** What a language or a tag library adds to the engine. Where two plugins add the same thing, the later one wins. */
export interface Plugin {
  /** An extension that an application may have given another meaning in its options. The plugin is then left out. */
  readonly yieldsExtension?: string;
  /** Languages that are compiled to the engine's tree. */
  readonly templateLanguages?: readonly TemplateLanguage[];
  /** For the `expression` of an attribute, by prefix. The one under `''` reads an expression that has no prefix. */
  readonly expressionLanguages?: Readonly<Record<string, ExpressionLanguage>>;
  /** For the names of definitions, by prefix. */
  readonly patternLanguages?: Readonly<Record<string, PatternLanguage>>;
  /** Variables that every expression has, with the code for each. They hide a page's own of the same name. */
  readonly implicitVariables?: Readonly<Record<string, Expression>>;
  readonly tagLibraries?: readonly TagLibrary[];
  /** By the `type` with which an attribute names one. */
  readonly renderers?: Readonly<Record<string, PluginRenderer>>;
  /** Template engines of other packages, by type. */
  readonly engines?: Readonly<Record<string, StartEngine>>;
  /** What the extensions of its templates say of their output, where that is not HTML. */
  readonly outputFormats?: OutputFormats;
  /** The extensions of its templates that are escaped even under `compat`. */
  readonly alwaysEscaped?: readonly string[];
  /** Its templates that are pages and components without a definition. */
  readonly pageFiles?: readonly PageFiles[];
  /** By file extension, for templates that name their encoding in another way than HTML does. */
  readonly encodingDeclarations?: Readonly<Record<string, FindDeclarations>>;
  /** The prefixes of expressions in which a missing value joins a string as `null`. A cache key is checked for that. */
  readonly nullAsTextPrefixes?: readonly string[];
  /** The message bundles that its tags read where none is named. `tilework bundle` carries their files. */
  readonly defaultBasenames?: readonly string[];
  /** If the code of one of its tags chooses a message bundle, the part of it that gives the basename. */
  readonly basenameIn?: (expression: Expression) => Expression | undefined;
  readonly messageSyntax?: MessageSyntax;
  /** What it adds to `tilework check`. */
  readonly checks?: Checks;
}

/** `isEngine` is true if the template engine of another package does its work. */
export type PluginRenderer = Renderer & RendererTraits & { readonly isEngine?: boolean };

/** Makes an engine's renderer from its entry in the option `engines`. */
export type StartEngine = (settings: unknown, options: ContainerOptions, loadPackage: LoadPackage) => PluginRenderer;

/** Loads a package of the application's. The result is undefined if it is not installed. */
export type LoadPackage = (name: string) => { readonly file: string; readonly exports: unknown } | undefined;

/** What all the plugins and the application's options add, together. */
export interface Contributions {
  readonly templateLanguages: readonly TemplateLanguage[];
  readonly expressionLanguages: ReadonlyMap<string, ExpressionLanguage>;
  readonly patternLanguages: Readonly<Record<string, PatternLanguage>>;
  readonly implicitVariables: ReadonlyMap<string, Expression>;
  readonly libraries: readonly Library[];
  readonly renderers: ReadonlyMap<string, PluginRenderer>;
  /** The types among `renderers` that another package's engine renders. */
  readonly engineTypes: readonly string[];
  readonly outputFormats: OutputFormats;
  readonly alwaysEscaped: readonly string[];
  readonly pageFiles: readonly PageFiles[];
  readonly encodingDeclarations: ReadonlyMap<string, FindDeclarations>;
  readonly nullAsTextPrefixes: readonly string[];
  readonly parseMessage: ParseMessage | undefined;
  readonly checks: readonly Checks[];
}

/** The application's options count as one more plugin, after all the others. */
export function combinePlugins(plugins: readonly Plugin[], options: ContainerOptions): Contributions {
  const all = [...plugins, pluginOf(options)];
  const renderers = merge(all.map((plugin) => plugin.renderers));
  return {
    templateLanguages: all.flatMap((plugin) => plugin.templateLanguages ?? []),
    expressionLanguages: merge(all.map((plugin) => plugin.expressionLanguages)),
    patternLanguages: Object.fromEntries(merge(all.map((plugin) => plugin.patternLanguages))),
    implicitVariables: merge(all.map((plugin) => plugin.implicitVariables)),
    libraries: all.flatMap((plugin) => plugin.tagLibraries ?? []).map(compiledLibrary),
    renderers,
    engineTypes: [...renderers].flatMap(([type, renderer]) => (renderer.isEngine ? [type] : [])),
    outputFormats: Object.fromEntries(merge(all.map((plugin) => plugin.outputFormats))),
    alwaysEscaped: all.flatMap((plugin) => plugin.alwaysEscaped ?? []),
    pageFiles: all.flatMap((plugin) => plugin.pageFiles ?? []),
    encodingDeclarations: merge(all.map((plugin) => plugin.encodingDeclarations)),
    nullAsTextPrefixes: all.flatMap((plugin) => plugin.nullAsTextPrefixes ?? []),
    parseMessage: all.findLast((plugin) => plugin.messageSyntax)?.messageSyntax?.parse,
    checks: all.flatMap((plugin) => plugin.checks ?? []),
  };
}

/** The plugins, less any that yields to the application's own use of its extension. */
export function pluginsFor(plugins: readonly Plugin[], options: ContainerOptions): Plugin[] {
  const { renderers = {}, engines = {} } = options;
  const claimants: unknown[] = [options, ...Object.values(renderers), ...Object.values(engines)];
  const claimed = claimants.flatMap((claimant) => {
    const { extensions } = (claimant ?? {}) as { extensions?: unknown };
    return Array.isArray(extensions) ? extensions.map((each) => normalizeExtension(String(each))) : [];
  });
  return plugins.filter(({ yieldsExtension }) => yieldsExtension === undefined || !claimed.includes(yieldsExtension));
}

function pluginOf({ patterns = {}, renderers = {}, tagLibraries = [], functions = {} }: ContainerOptions): Plugin {
  // A function is named `prefix:name`, or has a bare name and so the empty prefix.
  const functionLibraries = Object.entries(functions).map(([name, helper]): TagLibrary => {
    const colon = name.indexOf(':');
    return { prefix: name.slice(0, Math.max(colon, 0)), functions: { [name.slice(colon + 1)]: helper } };
  });
  return { patternLanguages: patterns, renderers, tagLibraries: [...tagLibraries, ...functionLibraries] };
}

/** Where two tables have the same key, the later one wins. */
export function merge<Value>(tables: readonly (Readonly<Record<string, Value>> | undefined)[]): Map<string, Value> {
  return new Map(tables.flatMap((table) => Object.entries(table ?? {})));
}
