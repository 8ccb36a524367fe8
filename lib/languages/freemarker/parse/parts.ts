import { TileworkError, type Position } from '../../../engine/plugin.js';
import type { Term } from './terms.js';

/** A parameter with its default, a named argument, or an assignment. */
export interface Binding {
  readonly name: string;
  readonly value?: Term | undefined;
  /** That of an assignment, or `...` on a catch-all parameter. */
  readonly operator?: string | undefined;
}

/** A piece of a FreeMarker template. */
export interface Part {
  /**
   * A directive's name in lower case, or `text`, `comment`, `$` for an interpolation and `@` for a call. A directive
   * with sections has a child for each: `if` has `branch`es, `attempt` has `block` and `recover`, and a list with an
   * `else` is a `listelse` of the two. A `spring` part defines one macro of spring.ftl.
   */
  kind: string;
  /** The text itself, or the name of the macro, namespace, placeholder or captured variable. */
  text: string;
  terms: Term[];
  bindings: Binding[];
  /** Loop variables. */
  names: string[];
  children: Part[];
  at: Position;
  /** The line of its last character. */
  endLine: number;
  /** What an `include` or an `import` with a fixed path names, or why that cannot be read. */
  template?: Template;
  library?: Namespace;
  fault?: TileworkError;
}

export interface File {
  readonly path: string;
  readonly parts: readonly Part[];
  readonly header: Header;
}

/** What a path stands for: a file for each locale. */
export interface Template {
  readonly path: string;
  /** The locale of the plain file is `''`, and it is the last. */
  readonly variants: ReadonlyMap<string, Variant>;
}

/** A file, or why it cannot be read. A plain file is `absent` if only the default locale's exists. */
export type Variant = File | TileworkError | 'absent';

/** What `<#ftl>` says of its file. */
export interface Header {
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
  readonly id: number;
  readonly names: Set<string>;
  readonly imports: Map<string, Namespace>;
  /** The names under which more than one library is imported. Each is a variable, and is not among the `imports`. */
  readonly rebound: Set<string>;
  template?: Template;
  /** Whether it is the built-in spring.ftl. */
  isSpring?: boolean;
  /** Whether a tag in it sets a page variable. */
  hasTagVariables?: boolean;
}

/** A template with all that it includes and imports. */
export interface Linked {
  readonly main: Namespace;
  readonly globals: ReadonlySet<string>;
  /** The URI of each name that is assigned from `JspTaglibs`. */
  readonly taglibs: ReadonlyMap<string, string>;
}

export function partAt(kind: string, at: Position, fields: Partial<Part> = {}): Part {
  return { kind, text: '', terms: [], bindings: [], names: [], children: [], at, endLine: at.line, ...fields };
}

export const isAssignment = ({ kind }: Part): boolean => kind === 'assign' || kind === 'local' || kind === 'global';
export const isCapture = (part: Part): boolean => isAssignment(part) && part.bindings.length === 0;
export const isMacro = ({ kind }: Part): boolean => kind === 'macro' || kind === 'function';

export function fail(reason: string, at: Position, hint?: string): never {
  throw new TileworkError('TEMPLATE_SYNTAX', reason, { at, hint });
}

export function unsupported(what: string, at: Position, hint?: string): TileworkError {
  return new TileworkError('UNSUPPORTED', `FreeMarker's ${what} is not supported`, { at, hint });
}

/** The URI in `JspTaglibs["…"]`. */
export function taglibOf(term: Term | undefined): string | undefined {
  const [holder, key] = term?.kind === 'index' ? term.args : [];
  return holder?.kind === 'name' && holder.text === 'JspTaglibs' && key!.kind === 'string' ? key!.text : undefined;
}

/** `upper_case` for `upperCase`. */
export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}
