import { weaker, type Certainty } from '../graph/cursor.js';
import type { AppFacts } from '../graph/facts.js';
import type { PageError, PageGraph } from '../graph/page-graph.js';
import { BrokenBundles, type BundleError } from './bundles.js';
import { attributeFinding, withPosition, type Blame, type Finding } from './findings.js';

/** A finding, and how surely a render of some page meets it. */
export interface PageFinding {
  readonly finding: Finding;
  readonly certainty: Certainty;
}

/** Turns the errors of graphs into findings, and adds those of the message bundles that their templates read. */
export class GraphFindings {
  readonly #bundles: BrokenBundles;
  readonly #bundleErrorsByTemplate = new Map<string, readonly BundleError[]>();

  constructor(
    private readonly facts: AppFacts,
    readonly blame: Blame,
  ) {
    this.#bundles = new BrokenBundles(facts.app, facts.templates);
  }

  of(graph: PageGraph, errors: readonly PageError[] = graph.errors): PageFinding[] {
    const found = errors.map(({ error, at, certainty, dependsOnPage }): PageFinding => {
      const finding = dependsOnPage ? { ...error, page: graph.name } : attributeFinding(error, graph.name);
      return { finding: this.blame(withPosition(finding, at)), certainty };
    });
    for (const [path, certainty] of graph.templates) {
      for (const { error, mayBeUnread } of this.#bundleErrorsOf(path)) {
        found.push({ finding: error, certainty: weaker(certainty, mayBeUnread ? 'doubtful' : 'possible') });
      }
    }
    return found;
  }

  #bundleErrorsOf(path: string): readonly BundleError[] {
    const errors =
      this.#bundleErrorsByTemplate.get(path) ??
      this.#bundles.errorsOf(this.facts.templates.get(path).usage?.elements ?? []);
    this.#bundleErrorsByTemplate.set(path, errors);
    return errors;
  }
}
