import picomatch from 'picomatch';
import { hasFile, type ResourceLoader } from './loader.js';
import { resolvePath } from './paths.js';

export function isGlob(pattern: string): boolean {
  return /[*?[{]|[+@!]\(/.test(pattern);
}

/**
 * The files that `patterns` name, each once: in the order of the patterns, and in path order within one. A file that
 * is named without a glob keeps that position, even if a glob matches it too.
 */
export function matchFiles(loader: ResourceLoader, patterns: readonly string[]): string[] {
  const paths = patterns.map((pattern) => resolvePath(pattern));
  const named = new Set(paths.filter((path) => hasFile(loader, path)));
  let files: string[] | undefined;
  const matches = paths.flatMap((path) => {
    if (named.has(path)) return [path];
    if (!isGlob(path)) return [];
    files ??= [...loader.list()].filter((file) => !named.has(file)).sort();
    const isMatch = picomatch(withLiteralParentheses(path.slice(1)), { windows: false, nonegate: true });
    return files.filter((file) => isMatch(file.slice(1)));
  });
  return [...new Set(matches)];
}

/** picomatch would take the parentheses of `frame (old)` for a group. Those of an extglob such as `@(a|b)` stay. */
function withLiteralParentheses(glob: string): string {
  return glob.replace(/(?<![*?+@!])\(([^()|]*)\)/g, '[(]$1[)]');
}
