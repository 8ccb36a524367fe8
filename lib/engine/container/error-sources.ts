// An error is made where only its file's path under the root is known. As it leaves the container it is given its
// *source*: where that file is on the disk, and its text. A bundle has neither.

import { decodeHtml } from '../files/encodings/decode.js';
import { decodeTemplate, type TemplateEncodings } from '../files/encodings/templates.js';
import { diskPathOf, type FileContent } from '../files/loader.js';
import { stackFrameOf, TileworkError, type ErrorSource } from '../model/errors.js';
import { excerptOf } from '../model/excerpt.js';
import { fileAt, type FileRoot } from './file-roots.js';
import type { ContainerOptions } from './options.js';
import type { Services } from './services.js';

/**
 * Gives a TileworkError its `source`, and puts the source in its `stack`. The file is read only once either is asked
 * for, since many errors are handled unseen: a visitor can cause one with each unknown URL.
 */
export function addSource(error: unknown, findSource: (file: string) => ErrorSource | undefined): void {
  // An error that has a source comes from a render within this one, which may be another container's.
  if (!(error instanceof TileworkError) || !error.file || 'source' in error) return;
  const { file, stack } = error;
  defineLazily(error, 'source', () => ignoringErrors(() => findSource(file)));
  defineLazily(error, 'stack', () => (typeof stack === 'string' ? stackWithSource(stack, error) : stack));
}

/** The source of the file that a position names. */
export function sourceIn(
  roots: readonly FileRoot[],
  options: ContainerOptions,
  services: Services,
  file: string,
): ErrorSource | undefined {
  // A page can switch containers, and a position does not say whose file it names.
  const others = Object.keys(options.containers ?? {}).map((name) => services.otherContainer(name));
  if (others.some(({ files }) => files.exists(file))) return undefined;
  const found = fileAt(roots, file);
  const content = found?.loader.read(found.path);
  if (!found || content == null) return undefined;
  const text = textToShow(content, file, { formats: services.contributions, fallback: options.encoding });
  return { diskPath: diskPathOf(found.loader, found.path), text };
}

/** The error may be in the encoding itself. Then the text has a mark for each bad byte. */
export function textToShow(content: FileContent, file: string, encodings: TemplateEncodings): string {
  return ignoringErrors(() => decodeTemplate(content, file, encodings)) ?? decodeHtml(Buffer.from(content));
}

/** A source that cannot be shown must not hide the error that is being reported. */
export function ignoringErrors<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function stackWithSource(stack: string, error: TileworkError): string {
  const { source, file, line, column } = error;
  if (!source) return stack;
  const excerpt = excerptOf(source.text, error)?.marked.map((each) => `\n  ${each}`) ?? [];
  const frame = stackFrameOf({ file: source.diskPath ?? file, line, column });
  return stack.replace(stackFrameOf(error), () => excerpt.join('') + frame);
}

/** A property that is worked out when it is first read. It can be assigned, and is not enumerable. */
function defineLazily(owner: object, name: string, compute: () => unknown): void {
  let known: { readonly value: unknown } | undefined;
  Object.defineProperty(owner, name, {
    configurable: true,
    enumerable: false,
    get: () => (known ??= { value: compute() }).value,
    set(value: unknown) {
      known = { value };
    },
  });
}
