// The templates of an application as the tools see them: each is parsed once, past any errors.

import { ParsedTemplate, parseTemplate, type Tree } from '../../engine/compile/trees.js';
import type { OutputContext } from '../../engine/escape/contexts/output-context.js';
import { extensionOf } from '../../engine/files/paths.js';
import { resultOrError, TileworkError } from '../../engine/model/errors.js';
import { languageOf, type TemplateLanguage } from '../../engine/tree/language.js';
import type { Node, Output } from '../../engine/tree/node.js';
import type { ReportError } from '../../engine/tree/recovery.js';
import type { Element, ParseContext, Syntax } from '../../engine/tree/syntax.js';
import type { App } from './app.js';

export interface Template {
  /** Empty if the file cannot be read. */
  readonly text: string;
  /** Absent for another engine's template, and after an error that the parser could not go past. */
  readonly nodes?: readonly Node[];
  /** Present with `nodes`. */
  readonly usage?: Usage;
  readonly errors: readonly TileworkError[];
  /** False if something that was skipped for an error may have changed what it inserts. */
  readonly isExact: boolean;
  /** Its tree, or that of one of its sections, where that begins in an output context. Absent if it has errors. */
  readonly treeFor?: ((start: OutputContext, section?: number) => Tree | TileworkError | undefined) | undefined;
}

/** What is written in a template and in the files that it includes. */
export interface Usage {
  /** By path. */
  readonly texts: ReadonlyMap<string, string>;
  readonly elements: readonly Element[];
  readonly outputs: readonly Output[];
}

/** Looking for a similar name reads every name, so only the first missing files get a hint. */
const MAX_HINTS = 50;

export class Templates {
  /** The files that others include as they are compiled. They need not make sense alone. */
  readonly included = new Set<string>();
  /** Those that have been asked for. */
  readonly all = new Map<string, Template>();
  #missingCount = 0;

  constructor(private readonly app: Pick<App, 'files' | 'services'>) {}

  get(path: string): Template {
    const template = this.all.get(path) ?? this.#read(path);
    this.all.set(path, template);
    return template;
  }

  languageOf(path: string): TemplateLanguage | undefined {
    return languageOf(path, this.app.services.contributions.templateLanguages);
  }

  hasDefaultSyntax(path: string): boolean {
    return this.languageOf(path)?.isDefault === true;
  }

  #read(path: string): Template {
    const text = resultOrError(() => this.#textOf(path));
    if (text instanceof TileworkError) return { text: '', errors: [text], isExact: false };
    if (this.app.services.fileRenderers.has(extensionOf(path))) return { text, errors: [], isExact: false };
    return { text, ...this.#parse(path) };
  }

  #textOf(path: string): string {
    const { files } = this.app;
    const file = this.languageOf(path)?.fileFor?.(path, files) ?? path;
    if (!files.exists(file) && ++this.#missingCount > MAX_HINTS)
      throw new TileworkError('TEMPLATE_NOT_FOUND', `No template ${path}`, { missing: { name: path } });
    return files.source(file);
  }

  #parse(path: string): Omit<Template, 'text'> {
    const { files, services } = this.app;
    const texts = new Map<string, string>();
    const read: ParseContext['read'] = (file, declared) => {
      const text = texts.get(file) ?? files.source(file, declared);
      texts.set(file, text);
      if (file !== path) this.included.add(file);
      return text;
    };
    const errors: TileworkError[] = [];
    let isExact = true;
    const report: ReportError = (error, { mayChangeInserts }) => {
      errors.push(error);
      if (mayChangeInserts) isExact = false;
    };
    const options = {
      ...services.contributions,
      compat: services.compat,
      limits: services.limits,
      files,
      read,
      report,
    };
    const result = resultOrError(() => parseTemplate(path, options));
    if (result instanceof TileworkError) return { errors: [...errors, result], isExact: false };

    const parsed = new ParsedTemplate(result.tree);
    const treeFor: Template['treeFor'] = (start, section) =>
      resultOrError(() => (section === undefined ? parsed : parsed.sections.get(section))?.treeFor(start));
    const usage = usageOf(result.syntax, texts);
    return {
      nodes: result.tree.nodes,
      usage,
      errors,
      isExact,
      treeFor: errors.length > 0 ? undefined : treeFor,
    };
  }
}

function usageOf(syntax: readonly Syntax[], texts: Usage['texts']): Usage {
  const elements: Element[] = [];
  const outputs: Output[] = [];
  const visit = (node: Syntax): void => {
    if (node.kind === 'output') outputs.push(node);
    if (node.kind !== 'element') return;
    elements.push(node);
    node.children.forEach(visit);
  };
  syntax.forEach(visit);
  return { texts, elements, outputs };
}
