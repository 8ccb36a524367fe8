// An error of Liquid's has a token. But the token has no file if it comes from text that a tag or a filter has parsed
// itself, such as its arguments. Then the error belongs to the tag.

import type { ErrorFacts } from '../engine.js';
import type { FilePosition, FileRun } from '../file-run.js';
import type { Token } from './types.js';

const POSITION = Symbol('position');

type TokenWithPosition = Token & { [POSITION]?: FilePosition };

/** Liquid counts the lines each time that it is asked, so it is asked only when the position is needed. */
function lazyPositionOf(token: Token, file: string): FilePosition {
  let known: [line: number, column: number] | undefined;
  const lineAndColumn = (): [number, number] => {
    known ??= token.getPosition();
    return known;
  };
  return {
    file,
    get line() {
      return lineAndColumn()[0];
    },
    get column() {
      return lineAndColumn()[1];
    },
  };
}

/** The parts of a template. The file run's position follows each as Liquid takes it. */
export class TrackedTemplates implements Iterator<object> {
  #index = 0;

  constructor(
    private readonly templates: readonly { readonly token?: TokenWithPosition }[],
    private readonly fileRun: FileRun,
  ) {}

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<object> {
    const template = this.templates[this.#index++];
    if (!template) return { done: true, value: undefined };
    const { token } = template;
    if (token?.file !== undefined) {
      token[POSITION] ??= lazyPositionOf(token, token.file);
      this.fileRun.at = token[POSITION];
    }
    return { done: false, value: template };
  }
}

/** A tag's class, whose syntax errors all have a file. Liquid gives an error that is not its own the tag's token. */
export function withFileInErrors<Tag extends object>(tag: Tag): Tag {
  return new Proxy(tag, {
    construct(target, args, newTarget) {
      try {
        return Reflect.construct(target as new () => object, args, newTarget);
      } catch (cause) {
        const { token } = cause as { token?: Token };
        throw token && token.file === undefined ? new Error(reasonOf(cause as Error), { cause }) : cause;
      }
    },
  });
}

function reasonOf(error: Error): string {
  return error.message.replace(/(, file:.*)?, line:\d+, col:\d+$/, '');
}

/** `paths` has the file of each source, for the tokens that know only the text that they are from. */
export function factsOf(error: Error, paths: ReadonlyMap<string, string>): ErrorFacts {
  const { token, errors } = error as { token?: Token; errors?: Error[] };
  // With `catchAllErrors`, its own message only counts them.
  if (token && errors?.[0]) return factsOf(errors[0], paths);
  const file = token?.file ?? paths.get(token?.input ?? '');
  const [line, column] = file === undefined ? [] : (token?.getPosition() ?? []);
  return { file, line, column, reason: reasonOf(error), isSyntax: /^(Parse|Tokenization)Error$/.test(error.name) };
}
