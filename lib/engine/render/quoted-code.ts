// In an error such as "a.b is not a function", V8 quotes the code that ran, which is not quite what the author wrote.

const QUOTES_CODE = / is not (?:a function|a constructor|iterable)/;

/** A name with the fallback that the generator gave it, as in `(r.directModel.user ?? k3(...))`. */
const NAME_WITH_FALLBACK = /\((?:r\.directModel\.)?([\w$]+) \?\? (?:k\d+(?:\(\.\.\.\))?|\{\(intermediate value\)\})\)/g;

/** The number that makes a local unique, as in `price$3`. */
const SUFFIX_OF_LOCAL = /(?<=\w)\$\d+\b/g;

const CALL_OF_HELPER = /\bk\d+(?:\(\.\.\.\))+/g;

/** The message with the author's names in place of the generated ones. */
export function withAuthorsNames(message: string): string {
  if (!QUOTES_CODE.test(message)) return message;
  // A built-in name has two fallbacks, one around the other.
  const named = message.replace(NAME_WITH_FALLBACK, '$1').replace(NAME_WITH_FALLBACK, '$1');
  return named.replace(SUFFIX_OF_LOCAL, '').replace(CALL_OF_HELPER, '(intermediate value)');
}
