import { Bundles } from '../../engine/features/messages/bundles.js';
import type { TileworkError } from '../../engine/model/errors.js';
import type { Element } from '../../engine/tree/syntax.js';
import { bundle, message, setBundle } from '../../taglibs/fmt/message-tags.js';
import { BASENAMES as STRUTS_BASENAMES } from '../../taglibs/struts/bean.js';
import { faultOf, type App } from './app.js';
import { softened, unsure, type Step } from './step.js';
import type { Templates } from './templates.js';
import type { Trace } from './trace.js';
import { literalOf } from './usage.js';

/** The message bundles that cannot be read, as the tags of a template meet them. */
export class BrokenBundles {
  readonly #bundles: Bundles;
  readonly #faults = new Map<string, TileworkError[]>();

  constructor(
    private readonly app: App,
    private readonly templates: Templates,
  ) {
    this.#bundles = new Bundles({ files: app.files, ...app.services });
  }

  /** Whether a file is read depends on the locale and the key, so no page is sure to fail. */
  meet(trace: Trace, step: Step, elements: readonly Element[]): void {
    const translates = !!this.app.services.messages.translate;
    for (const element of elements) {
      for (const fault of this.#basenamesOf(element).flatMap((basename) => this.#faultsOf(basename))) {
        const mayBeUnread = translates || (element.tag === message && this.#isAnyChosen());
        trace.hit(fault, softened(unsure(step), mayBeUnread));
      }
    }
  }

  #basenamesOf(element: Element): readonly string[] {
    const { tag, name, attributes } = element;
    const { basenames } = this.app.services.messages;
    if (tag === bundle || tag === setBundle) return [literalOf(element, 'basename') ?? []].flat();
    if (name !== 'message') return [];
    if (tag === message || attributes.has('code')) return basenames ?? ['messages'];
    return attributes.has('key') ? [literalOf(element, 'bundle') ?? [], basenames ?? STRUTS_BASENAMES].flat() : [];
  }

  #isAnyChosen(): boolean {
    return [...this.templates.all.values()].some(({ usage }) => usage?.of(bundle, setBundle).length);
  }

  #faultsOf(basename: string): TileworkError[] {
    if (!this.#faults.has(basename)) {
      const bundles = this.#bundles;
      const files = new Set(bundles.localesOf(basename).flatMap((locale) => bundles.filesFor(basename, locale)));
      this.#faults.set(
        basename,
        [...files].flatMap((file) => faultOf(() => bundles.messagesIn(file)) ?? []),
      );
    }
    return this.#faults.get(basename)!;
  }
}
