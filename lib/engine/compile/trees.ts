import type { OutputContext } from '../escape/contexts/output-context.js';
import { treeAsUtf8 } from '../files/template-encodings.js';
import { TileworkError } from '../model/errors.js';
import { languageOf, type TemplateLanguage } from '../tree/language.js';
import { lower } from '../tree/lower.js';
import { tooManyNodes } from '../tree/node-counter.js';
import { bodiesOf, walk, type Node } from '../tree/node.js';
import type { ParseContext } from '../tree/syntax.js';
import { assignContexts } from './assign-contexts.js';
import { deferDynamicNames } from './dynamic-names.js';

export interface Tree {
  readonly nodes: readonly Node[];
  readonly unclosed?: string | undefined;
  /** Roughly, how much code it makes. */
  readonly weight: number;
  /** Whether it may change its own tile or what names mean, so that nothing about it can be known in advance. */
  readonly altersScope: boolean;
}

export interface TreeOptions extends ParseContext {
  readonly compat: boolean;
  readonly templateLanguages: readonly TemplateLanguage[];
}

/** Each template's tree, parsed once, and placed once for each root place that it is used in. */
export class Trees {
  readonly #trees = new Map<string, Map<OutputContext | undefined, Tree>>();

  constructor(private readonly options: TreeOptions) {}

  /** With no `outputContext`, the tree of a captured template. */
  get(path: string, outputContext?: OutputContext): Tree {
    let variants = this.#trees.get(path);
    if (!variants) this.#trees.set(path, (variants = new Map([[undefined, this.#parse(path)]])));
    const unplaced = variants.get(undefined)!;
    if (outputContext && !variants.has(outputContext)) {
      const placed = assignContexts(unplaced.nodes, outputContext);
      variants.set(outputContext, { ...unplaced, ...placed, nodes: deferDynamicNames(placed.nodes) });
    }
    return variants.get(outputContext)!;
  }

  /** The templates that have been parsed. */
  paths(): Iterable<string> {
    return this.#trees.keys();
  }

  #parse(path: string): Tree {
    const { templateLanguages, compat, libraries, limits } = this.options;
    const language = languageOf(path, templateLanguages);
    if (!language) {
      // A file that is missing, or that may not be rendered, has an error of its own.
      this.options.read(path);
      throw new TileworkError('UNSUPPORTED', `No language reads the template ${path}`, { at: { file: path } });
    }
    const syntax = language.parse(path, this.options);
    const nodes = treeAsUtf8(path, lower(syntax, { compat, libraries, getters: language.getters }));
    let weight = 0;
    let count = 0;
    walk(nodes, (node) => {
      weight += node.kind === 'text' ? node.text.length / 256 : 1;
      if (node.kind !== 'text') count++;
    });
    // A tag such as a loop compiles to several nodes, and it is those that take the memory.
    if (count > limits.nodeCount) throw tooManyNodes(limits, { file: path });
    return { nodes, weight, altersScope: altersScope(nodes) };
  }
}

/** `own` is false inside an insert, where a put goes to the new tile. */
export function altersScope(nodes: readonly Node[], own = true): boolean {
  return nodes.some((node) => {
    if (node.kind === 'macro' || (node.kind === 'action' && node.alters) || (node.kind === 'put' && own)) return true;
    return bodiesOf(node).some((body) => altersScope(body, own && node.kind !== 'insert'));
  });
}
