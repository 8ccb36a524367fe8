// A part is one piece of a FreeMarker file: text, an interpolation, a directive or a call.

import type { Position, TileworkError } from '../../../engine/plugin.js';
import type { Term } from './terms.js';

export interface NamedArgument {
  readonly name: string;
  readonly value: Term;
}

export interface Parameter {
  readonly name: string;
  readonly defaultValue?: Term | undefined;
}

export interface Assignment {
  readonly name: string;
  readonly operator: string;
  /** `++` and `--` have none. */
  readonly value?: Term | undefined;
}

interface Assignments {
  /** Empty for a capture. */
  readonly assignments: readonly Assignment[];
  /** The variable that the body is captured in. */
  readonly captured?: string | undefined;
  /** What follows `in`. */
  readonly namespace?: Term | undefined;
}

interface Signature {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** The parameter that takes the arguments which are left over. */
  readonly rest?: string | undefined;
}

export interface IncludeOptions {
  readonly encoding?: string | undefined;
  /** `parse=false` */
  readonly asText?: boolean;
  /** `ignore_missing=true` */
  readonly isOptional?: boolean;
  /** An option that is unknown or computed. It is reported when the include is lowered. */
  readonly error?: TileworkError | undefined;
}

interface Listing {
  readonly source: Term;
  readonly loopVariables: readonly string[];
}

/** What each kind of part holds besides its children. Most kinds are the directive of that name. */
interface Fields {
  root: unknown;
  text: { text: string };
  comment: unknown;
  interpolation: { readonly value: Term };
  /** `<@name …>` */
  call: {
    readonly name: string;
    readonly callee: Term;
    readonly named: readonly NamedArgument[];
    readonly positional: readonly Term[];
    readonly loopVariables: readonly string[];
  };
  /**
   * The children of `if`, `switch` and `attempt` are all sections, and so are the two of a `list` with an `else`.
   * `name` is the directive that begins the section, and `term` is its test or its case.
   */
  section: { readonly name: string; readonly term?: Term | undefined };
  /** A tag whose error has been reported. */
  broken: { readonly tag: string };
  /** Defines one macro of the built-in spring.ftl. */
  spring: { readonly name: string };

  if: { readonly test: Term };
  switch: { readonly value: Term };
  attempt: unknown;
  list: Listing;
  foreach: Listing;
  items: { readonly loopVariables: readonly string[] };
  sep: unknown;
  break: unknown;
  continue: unknown;
  stop: { readonly reason: Term | undefined };

  assign: Assignments;
  local: Assignments;
  global: Assignments;
  setting: { readonly named: readonly NamedArgument[] };

  macro: Signature;
  function: Signature;
  nested: { readonly args: readonly Term[] };
  return: { readonly value: Term | undefined };

  /** For a fixed path, linking adds what it names, or the error that says why that cannot be read. */
  include: { readonly path: Term; readonly options: IncludeOptions; template?: Template; error?: TileworkError };
  import: { readonly path: Term; readonly alias: string; library?: Namespace; error?: TileworkError };

  compress: unknown;
  escape: { readonly placeholder: string; readonly pattern: Term };
  noescape: unknown;
  autoesc: unknown;
  noautoesc: unknown;
  outputformat: { readonly format: Term };
  flush: unknown;
  /** `<#t>`, `<#lt>`, `<#rt>` or `<#nt>`. None is left once the white space is stripped. */
  trim: { readonly name: string };
}

export type PartKind = keyof Fields;

/** What a part's start tag says. */
export type Head<Kind extends PartKind = PartKind> = { [Each in Kind]: { readonly kind: Each } & Fields[Each] }[Kind];

interface Extent {
  children: Part[];
  at: Position;
  /** The line of its last character. */
  endLine: number;
}

export type Part<Kind extends PartKind = PartKind> = {
  [Each in Kind]: { readonly kind: Each } & Fields[Each] & Extent;
}[Kind];

export interface File {
  readonly path: string;
  readonly parts: readonly Part[];
  readonly header: FtlHeader;
}

/** What a path stands for: a file for each locale. */
export interface Template {
  readonly path: string;
  /** The locale of the plain file is `''`, and it is the last. */
  readonly variants: ReadonlyMap<string, Variant>;
}

/** A file, or why it cannot be read. The plain file is `absent` if only the default locale's exists. */
export type Variant = File | TileworkError | 'absent';

/** What `<#ftl>` says of its file. */
export interface FtlHeader {
  readonly stripsWhiteSpace: boolean;
  /** Whether the text outside of all directives is dropped. */
  readonly stripsText: boolean;
  readonly escapes: boolean;
  /** If not, a directive may be written without its `#`. */
  readonly isStrict: boolean;
  readonly outputFormat: Term | undefined;
}

/** The variables of a template and its includes, or those of an imported library. */
export interface Namespace {
  /** That of the main namespace is 0. */
  readonly id: number;
  readonly names: Set<string>;
  readonly imports: Map<string, Namespace>;
  /** The names under which more than one library is imported. Each is a variable, and is not among the `imports`. */
  readonly rebound: Set<string>;
  /** The file of a library. */
  template?: Template;
  /** Whether it is the built-in spring.ftl. */
  isSpring?: boolean;
  /** Whether a tag in it sets a page variable. */
  hasTagVariables?: boolean;
}

/** A template with all that it includes and imports. */
export interface Linked {
  readonly template: Template;
  readonly main: Namespace;
  readonly globals: ReadonlySet<string>;
  /** The URI of each name that is assigned from `JspTaglibs`. */
  readonly taglibs: ReadonlyMap<string, string>;
}

export function partAt(at: Position, head: Head, endLine = at.line): Part {
  return { ...head, children: [], at, endLine };
}

export function isAssignment(part: Part): part is Part<'assign' | 'local' | 'global'> {
  return part.kind === 'assign' || part.kind === 'local' || part.kind === 'global';
}

export function isCapture(part: Part): boolean {
  return isAssignment(part) && part.captured !== undefined;
}

export function isMacro(part: Part): part is Part<'macro' | 'function'> {
  return part.kind === 'macro' || part.kind === 'function';
}

export function sectionsOf({ children }: Part): Part<'section'>[] {
  return children.filter((child) => child.kind === 'section');
}
