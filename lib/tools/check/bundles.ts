import type { BundleSettings } from '../../engine/container/checks.js';
import { MessageBundles } from '../../engine/features/messages/bundles.js';
import type { TileworkError } from '../../engine/model/errors.js';
import type { Element } from '../../engine/tree/syntax.js';
import type { CompiledTag } from '../../engine/tree/tag.js';
import { errorOf, type App } from '../graph/app.js';
import type { Templates } from '../graph/templates.js';

/** Whether a file is read depends on the locale and the key, so no page is certain to fail for it. */
export interface BundleError {
  readonly error: TileworkError;
  /** True if no page may ever read it, because `translate` or another bundle answers first. */
  readonly mayBeUnread: boolean;
}

/** Finds the message bundles that tags read and that have errors. */
export class BrokenBundles {
  readonly #bundles: MessageBundles;
  readonly #errorsByBasename = new Map<string, TileworkError[]>();
  readonly #usedTags = new Map<CompiledTag, boolean>();

  /** The application's templates must have been read before `errorsOf` is called. */
  constructor(
    private readonly app: App,
    private readonly templates: Templates,
  ) {
    this.#bundles = new MessageBundles({ ...app.services, files: app.files });
  }

  errorsOf(elements: readonly Element[]): BundleError[] {
    const { basenames, translate } = this.app.services.messages;
    const settings: BundleSettings = { basenames, uses: (tag) => this.#uses(tag) };
    const found: BundleError[] = [];
    for (const element of elements) {
      for (const checks of this.app.services.contributions.checks) {
        const read = checks.bundlesReadBy?.(element, settings);
        if (!read) continue;
        const mayBeUnread = Boolean(translate || read.mayBeReplaced);
        for (const error of read.basenames.flatMap((name) => this.#errorsIn(name))) found.push({ error, mayBeUnread });
      }
    }
    return found;
  }

  #uses(tag: CompiledTag): boolean {
    const isUsed =
      this.#usedTags.get(tag) ??
      [...this.templates.all.values()].some(({ usage }) => usage?.elements.some((element) => element.tag === tag));
    this.#usedTags.set(tag, isUsed);
    return isUsed;
  }

  #errorsIn(basename: string): TileworkError[] {
    const known = this.#errorsByBasename.get(basename);
    if (known) return known;
    const bundles = this.#bundles;
    const errors = bundles.allFilesOf(basename).flatMap((file) => errorOf(() => bundles.messagesIn(file)) ?? []);
    this.#errorsByBasename.set(basename, errors);
    return errors;
  }
}
