import type { NamedValues } from '../engine.js';

function isKeywords(argument: unknown): argument is NamedValues {
  return typeof argument === 'object' && argument !== null && Reflect.get(argument, '__keywords') === true;
}

/** Nunjucks passes the arguments that have names as one more object, which it marks with `__keywords`. */
export function splitArguments(args: readonly unknown[]): { positional: unknown[]; named: NamedValues } {
  const keywords = args.find(isKeywords);
  const named = { ...keywords };
  delete named.__keywords;
  return { positional: args.filter((argument) => argument !== keywords), named };
}
