/** All but what a URL's path may hold as it is. An apostrophe is encoded too, since it could end an attribute. */
const UNSAFE = /[^\w\-.~!$&()*+,;=:@%/]/gu;

/** The path where an app is mounted, which may come from the visitor's URL, as the start of a link. */
export function contextPathOf(mountPath: string): string {
  const path = withoutEndSlashes(mountPath).replace(UNSAFE, percentEncoded);
  // `//host` would lead to another site. The URL Standard writes such a path as `/.//host`.
  return path.startsWith('//') ? `/.${path}` : path;
}

function percentEncoded(character: string): string {
  const bytes = Array.from(new TextEncoder().encode(character));
  return bytes.map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
}

export function withoutEndSlashes(path: string): string {
  let end = path.length;
  while (path[end - 1] === '/') end--;
  return path.slice(0, end);
}

/** The path of a request's URL, as it was sent. */
export function pathOf(url: string): string {
  return url.replace(/^[a-z]+:\/\/[^/?#]*|[?#].*/gis, '');
}

export function countSegments(path: string): number {
  return withoutEndSlashes(path).split('/').length - 1;
}

/** The same for a route's pattern, where a parameter's regular expression may hold a slash. */
export function countPatternSegments(pattern: string): number {
  return countSegments(pattern.replace(/(:\w+)(?:\(.*?\)|\{.*?\})(?=[/.-]|$)/g, '$1'));
}

export function firstSegments(path: string, count: number): string {
  return path.split('/', count + 1).join('/');
}

/** A route prefix, with the URL's own segments in place of its parameters. */
export function filledPrefix(prefix: string, path: string): string {
  return prefix.includes(':') ? firstSegments(path, countPatternSegments(prefix)) : prefix;
}

/** What a mount took from the start of the `original` path to leave `rest`. Undefined if the path was rewritten. */
export function removedPrefix(original: string, rest: string): string | undefined {
  const whole = withoutEndSlashes(original);
  const tail = withoutEndSlashes(rest);
  return whole.endsWith(tail) ? whole.slice(0, whole.length - tail.length) : undefined;
}
