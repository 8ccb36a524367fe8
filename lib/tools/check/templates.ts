import { Trees, type Tree } from '../../engine/compile/trees.js';
import type { OutputContext } from '../../engine/escape/contexts/output-context.js';
import { extensionOf } from '../../engine/files/paths.js';
import { TileworkError } from '../../engine/model/errors.js';
import { languageOf, type TemplateLanguage } from '../../engine/tree/language.js';
import type { Node } from '../../engine/tree/node.js';
import type { ParseContext, Syntax } from '../../engine/tree/syntax.js';
import type { Library } from '../../engine/tree/tag.js';
import { defaultVariantOf } from '../../languages/freemarker/parse/variants.js';
import { attempt, type App } from './app.js';
import type { Fault } from './findings.js';
import { undeclaredPrefixes } from './prefixes.js';
import { repair } from './recover.js';
import { Usage } from './usage.js';

export interface Template {
  /** Empty if the file cannot be read. */
  readonly text: string;
  /** Absent for another engine's, and where a fault could not be taken out. */
  readonly nodes?: readonly Node[];
  /** Present with `nodes`. */
  readonly usage?: Usage;
  readonly faults: readonly TileworkError[];
  readonly warnings: readonly Fault[];
  /** False if a repair may have changed what it inserts. */
  readonly exact: boolean;
  /** Absent if it has faults. */
  readonly placed?: (outputContext: OutputContext) => Tree | TileworkError;
}

/** Each repair parses the template again. */
const MAX_REPAIRS = 50;
/** Looking for a near name reads every name, so only the first missing files get a hint. */
const MAX_HINTS = 50;
/** What a tag says when one around it or in it was taken out. */
const KNOCK_ON = /must be (directly )?inside|may hold nothing but|cannot stand directly|unless it is directly/;

/** Every template that was asked for, with all the faults that can be found in it. */
export class Templates {
  readonly libraries: readonly Library[];
  /** The files that others include as they are compiled. They need not stand alone. */
  readonly included = new Set<string>();
  readonly all = new Map<string, Template>();
  #hints = 0;

  constructor(private readonly app: App) {
    this.libraries = app.services.extensions.libraries;
  }

  get(path: string): Template {
    let template = this.all.get(path);
    if (!template) this.all.set(path, (template = this.#read(path)));
    return template;
  }

  hasDefaultSyntax(path: string): boolean {
    return languageOf(path, this.app.services.extensions.templateLanguages)?.isDefault === true;
  }

  #read(path: string): Template {
    const { files, services } = this.app;
    const text = attempt(() => {
      const file = defaultVariantOf(path, files);
      if (files.exists(file) || this.#hints++ < MAX_HINTS) return files.source(file);
      throw new TileworkError('TEMPLATE_NOT_FOUND', `No template ${path}`);
    });
    if (text instanceof TileworkError) return { text: '', faults: [text], warnings: [], exact: false };
    if (services.fileRenderers.has(extensionOf(path))) return { text, faults: [], warnings: [], exact: false };
    return { text, ...this.#parse(path) };
  }

  #parse(path: string): Omit<Template, 'text'> {
    const { libraries } = this;
    const { compat, limits } = this.app.services;
    const isJsp = this.hasDefaultSyntax(path);
    const texts = new Map<string, string>();
    const read: ParseContext['read'] = (file, declared) => {
      if (!texts.has(file)) texts.set(file, this.app.files.source(file, declared));
      if (file !== path) this.included.add(file);
      return texts.get(file)!;
    };
    let syntax: Syntax[] = [];
    const templateLanguages = this.app.services.extensions.templateLanguages.map((language): TemplateLanguage => ({
      ...language,
      parse: (...args) => (syntax = language.parse(...args)),
    }));
    const trees = new Trees({
      compat,
      limits,
      libraries,
      read,
      files: this.app.files,
      templateLanguages,
    });
    const faults: TileworkError[] = [];
    for (let repairs = 0, exact = true; ; repairs++) {
      const tree = attempt(() => trees.get(path));
      if (!(tree instanceof TileworkError)) {
        // An include that is missing may be the one with the declarations.
        const whole = isJsp && !faults.some(({ code }) => code === 'TEMPLATE_NOT_FOUND');
        const warnings = whole ? undeclaredPrefixes(texts, libraries) : [];
        const placed = (outputContext: OutputContext): Tree | TileworkError =>
          attempt(() => trees.get(path, outputContext));
        const usage = new Usage(syntax);
        return { nodes: tree.nodes, usage, faults, warnings, exact, placed: repairs === 0 ? placed : undefined };
      }
      const text = isJsp && tree.line !== undefined ? texts.get(tree.file!) : undefined;
      const repaired = text !== undefined && repairs < MAX_REPAIRS ? repair(text, tree) : undefined;
      const progress = repaired && repaired.text !== text;
      if (repairs === 0 || !KNOCK_ON.test(tree.reason)) faults.push(...(progress ? repaired.faults : [tree]));
      if (!progress) return { faults, warnings: [], exact: false };
      texts.set(tree.file!, repaired.text);
      exact &&= repaired.harmless;
    }
  }
}
