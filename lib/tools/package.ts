import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** The text of a file of Tilework's own package. */
export function packageFile(file: string): string {
  const manifest = createRequire(import.meta.url).resolve('tilework/package.json');
  return fs.readFileSync(path.join(path.dirname(manifest), file), 'utf8');
}
