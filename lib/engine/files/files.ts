import type { FileContent } from './loader.js';

/** An application's files as a render sees them. Paths are normalised. */
export interface Files {
  exists(path: string): boolean;
  list(): Iterable<string>;
  /** The bytes or the text of any file, such as a message bundle. */
  content(path: string): FileContent | undefined;
  /** Throws unless the file is there and may be rendered. */
  check(path: string): void;
  /** The text of a template. */
  read(path: string): string;
}
