// From the path of a template to its tree: parsing, lowering, and finding the output context of each value.

import type { OutputContext } from '../escape/contexts/output-context.js';
import { TileworkError } from '../model/errors.js';
import { languageOf, type TemplateLanguage } from '../tree/language.js';
import { lower } from '../tree/lower.js';
import { tooManyNodes } from '../tree/node-counter.js';
import { bodiesOf, visitNodes, type Node } from '../tree/node.js';
import { reportForTemplate } from '../tree/recovery.js';
import { sectionsIn } from '../tree/sections.js';
import type { ParseContext, Syntax } from '../tree/syntax.js';
import { assignContexts } from './assign-contexts.js';
import { treeAsUtf8 } from './declare-utf8.js';
import { deferDynamicNames } from './dynamic-names.js';
import { programNodesOf } from './sections.js';

export interface Tree {
  readonly nodes: readonly Node[];
  /** What is still open at its end, such as an attribute's value. Known only once it has an output context. */
  readonly unclosed?: string | undefined;
  /** Roughly how much code it makes, in nodes. */
  readonly weight: number;
  /** True if it may change its own attribute scope or what names mean, so that neither is known at compile time. */
  readonly altersScope: boolean;
}

export interface TreeOptions extends ParseContext {
  readonly compat: boolean;
  readonly templateLanguages: readonly TemplateLanguage[];
}

/** This much text weighs as much as one other node. */
const CHARACTERS_PER_NODE = 256;

/** Parses each template once, and keeps its tree for each output context that it begins in. */
export class Trees {
  readonly #templates = new Map<string, ParsedTemplate>();

  constructor(private readonly options: TreeOptions) {}

  /** With no `outputContext`, gives the tree for a template whose output is captured. */
  get(path: string, outputContext?: OutputContext, section?: number): Tree {
    let template = this.#templates.get(path);
    if (!template) {
      template = new ParsedTemplate(parseTemplate(path, this.options).tree);
      this.#templates.set(path, template);
    }
    const part = section === undefined ? template : template.sections.get(section);
    if (!part) throw new TypeError(`${path} has no section ${section}`);
    return outputContext ? part.treeFor(outputContext) : part.tree;
  }

  /** The templates that have been parsed. */
  paths(): Iterable<string> {
    return this.#templates.keys();
  }
}

export class ParsedTemplate {
  readonly #byContext = new Map<OutputContext, Tree>();
  #sections: ReadonlyMap<number, ParsedTemplate> | undefined;

  /** The outputs of `tree` have no output contexts yet. */
  constructor(readonly tree: Tree) {}

  /** Its sections at any depth, by id. Each is a small template. */
  get sections(): ReadonlyMap<number, ParsedTemplate> {
    return (this.#sections ??= new Map(
      sectionsIn(this.tree.nodes).map((section) => [section.id, new ParsedTemplate(treeOf(programNodesOf(section)))]),
    ));
  }

  treeFor(start: OutputContext): Tree {
    const known = this.#byContext.get(start);
    if (known) return known;
    const assigned = assignContexts(this.tree.nodes, start);
    const tree = { ...this.tree, ...assigned, nodes: deferDynamicNames(assigned.nodes) };
    this.#byContext.set(start, tree);
    return tree;
  }
}

export function parseTemplate(path: string, options: TreeOptions): { syntax: Syntax[]; tree: Tree } {
  const { templateLanguages, compat, libraries, limits } = options;
  const language = languageOf(path, templateLanguages);
  if (!language) {
    // A file that is missing, or that may not be rendered, has an error of its own.
    options.read(path);
    throw new TileworkError('UNSUPPORTED', `No language reads the template ${path}`, { at: { file: path } });
  }
  const report = options.report && reportForTemplate(path, options.report);
  const syntax = language.parse(path, report ? { ...options, report } : options);
  const nodes = treeAsUtf8(path, lower(syntax, { compat, libraries, getters: language.getters, report }), options);
  // The parser has counted the tags, but a tag such as a loop compiles to several nodes, and those take the memory.
  if (sizeOf(nodes).nodeCount > limits.nodeCount) throw tooManyNodes(limits, { file: path });
  return { syntax, tree: treeOf(nodes) };
}

function treeOf(nodes: readonly Node[]): Tree {
  const { nodeCount, textLength } = sizeOf(nodes);
  return { nodes, weight: nodeCount + textLength / CHARACTERS_PER_NODE, altersScope: altersScope(nodes) };
}

function sizeOf(nodes: readonly Node[]): { nodeCount: number; textLength: number } {
  let nodeCount = 0;
  let textLength = 0;
  visitNodes(nodes, (node) => {
    if (node.kind === 'text') textLength += node.text.length;
    else nodeCount++;
  });
  return { nodeCount, textLength };
}

/** `putsInOwnScope` is false inside an insert, where a put goes to the scope of the new tile. */
export function altersScope(nodes: readonly Node[], putsInOwnScope = true): boolean {
  return nodes.some((node) => {
    if (node.kind === 'macro' || (node.kind === 'action' && node.alters)) return true;
    if (node.kind === 'put') return putsInOwnScope;
    return bodiesOf(node).some((body) => altersScope(body, putsInOwnScope && node.kind !== 'insert'));
  });
}
