import type { FileRun, Location } from '../frame.js';
import type { Fault } from '../language.js';
import type { Token } from './types.js';

// An error of Liquid's has a token. But the token has no file if it comes from text that a tag or a filter has parsed
// itself, such as its arguments. Then the error belongs to the tag.

const LOCATION = Symbol('location');

type Located = Token & { [LOCATION]?: Location };

/** Liquid counts the lines each time that it is asked, so it is asked only when the place is needed. */
function locationOf(token: Token, file: string): Location {
  let position: [number, number] | undefined;
  return {
    file,
    get line() {
      return (position ??= token.getPosition())[0];
    },
    get column() {
      return (position ??= token.getPosition())[1];
    },
  };
}

/** The parts of a template. The frame's place follows each as Liquid takes it. */
export class Followed implements Iterator<object> {
  #index = 0;

  constructor(
    private readonly templates: readonly { readonly token?: Located }[],
    private readonly fileRun: FileRun,
  ) {}

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<object> {
    const template = this.templates[this.#index++];
    if (!template) return { done: true, value: undefined };
    const { token } = template;
    if (token?.file !== undefined) this.fileRun.at = token[LOCATION] ??= locationOf(token, token.file);
    return { done: false, value: template };
  }
}

/** A tag's class, whose syntax errors all have a file. Liquid gives an error that is not its own the tag's token. */
export function placingTag<Tag extends object>(tag: Tag): Tag {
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
export function faultOf(error: Error, paths: ReadonlyMap<string, string>): Fault {
  const { token, errors } = error as { token?: Token; errors?: Error[] };
  // With `catchAllErrors`, its own message only counts them.
  if (token && errors?.[0]) return faultOf(errors[0], paths);
  const file = token?.file ?? paths.get(token?.input ?? '');
  const [line, column] = file === undefined ? [] : (token?.getPosition() ?? []);
  return { file, line, column, reason: reasonOf(error), isSyntax: /^(Parse|Tokenization)Error$/.test(error.name) };
}
