// Shows an error with the line of source that it is about, and a caret under its column.

import fs from 'node:fs';
import { ignoringErrors, textToShow } from '../engine/container/error-sources.js';
import { contentAt, fileRootsOf } from '../engine/container/file-roots.js';
import { findModules } from '../engine/container/modules.js';
import type { ContainerOptions } from '../engine/container/options.js';
import { combinePlugins } from '../engine/container/plugins.js';
import type { TemplateEncodings } from '../engine/files/encodings/templates.js';
import type { TileworkError } from '../engine/model/errors.js';
import { excerptOf } from '../engine/model/excerpt.js';
import type { Position } from '../engine/model/position.js';
import { BUILT_IN_PLUGINS } from '../plugins.js';

/** The text of the file that a position names, if it can be read. */
export type SourceReader = (file: string) => string | undefined;

/** Of a longer chain, only the first and the last links are shown. */
const MAX_CHAIN_LENGTH = 12;
const FIRST_LINKS = 6;
const LAST_LINKS = 4;

/** A file is looked for under the roots, and then as a path on the disk, such as that of `--data`. */
export function sourceReaderFor(options: ContainerOptions): SourceReader {
  const roots = ignoringErrors(() => fileRootsOf(options, findModules(options))) ?? [];
  const encodings: TemplateEncodings = { formats: combinePlugins(BUILT_IN_PLUGINS, {}), fallback: options.encoding };
  return (file) =>
    ignoringErrors(() => {
      const content = ignoringErrors(() => contentAt(roots, file)) ?? fs.readFileSync(file);
      return textToShow(content, file, encodings);
    });
}

/** The source line of a position, and a caret under it. Empty if there is no such line. */
export function excerpt(at: Partial<Position>, sources: SourceReader): readonly string[] {
  const text = at.file && at.line ? sources(at.file) : undefined;
  return excerptOf(text, at)?.marked ?? [];
}

export function formatError(error: TileworkError, sources: SourceReader): string {
  const { code, reason, file, line, column, chain, hint } = error;
  const position = [file, line, column].filter((part) => part !== undefined).join(':');
  const details = position ? [`at ${position}`] : [];
  details.push(...excerpt(error, sources));
  if (chain.length > 1) details.push(`in ${shortened(chain).join(' > ')}`);
  if (hint) details.push(hint);
  return [`error ${code}: ${reason}`, ...details.map((detail) => `  ${detail}`)].join('\n');
}

function shortened(chain: readonly string[]): readonly string[] {
  if (chain.length <= MAX_CHAIN_LENGTH) return chain;
  const omitted = chain.length - FIRST_LINKS - LAST_LINKS;
  return [...chain.slice(0, FIRST_LINKS), `${omitted} more`, ...chain.slice(-LAST_LINKS)];
}
