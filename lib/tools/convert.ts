// `tilework convert`: a definitions file from XML to JSON, or back.

import fs from 'node:fs';
import path from 'node:path';
import { readDefinitions } from '../engine/definitions/read/index.js';
import type { Skipped } from '../engine/definitions/read/options.js';
import { withoutRepeats, writeJson } from '../engine/definitions/write/json.js';
import { writeXml } from '../engine/definitions/write/xml.js';
import { isJson } from '../engine/files/paths.js';
import { DEFAULT_LIMITS, limitExceeded } from '../engine/model/limits.js';
import type { Position } from '../engine/model/position.js';
import { unreadableFile } from './data.js';

type Format = 'json' | 'xml';

type Omission = Skipped | 'redefined';

export interface ConvertOptions {
  readonly to?: Format | undefined;
  /** The file that the result is meant for. */
  readonly out?: string | undefined;
}

interface Converted {
  readonly text: string;
  /** One sentence for each kind of thing that was left out. */
  readonly notes: readonly string[];
}

const OMISSIONS: Readonly<Record<Omission, string>> = {
  comment: 'Comments',
  id: 'The "id" attributes',
  classtype: 'The "classtype" attributes',
  'display-name': 'The <display-name> elements',
  icon: 'The <icon> elements',
  repeat: 'Attributes that a later put replaces',
  redefined: 'Definitions that a later one replaces',
};
const MAX_LINES_IN_NOTE = 10;

/** Only the one file is read, so its parents and templates need not exist. */
export function convert(file: string, options: ConvertOptions = {}): Converted {
  const to = options.to ?? defaultFormat(file, options.out);
  const omittedLines = new Map<Omission, Set<number>>();
  const onSkipped = (what: Omission, { line }: Position): void => {
    omittedLines.set(what, (omittedLines.get(what) ?? new Set<number>()).add(line));
  };
  const definitions = readDefinitions(file, readWithinLimit(file), { limits: DEFAULT_LIMITS, onSkipped });
  if (to === 'json') {
    const kept = new Set(withoutRepeats(definitions));
    for (const definition of definitions) {
      if (definition.position && !kept.has(definition)) onSkipped('redefined', definition.position);
    }
  }
  return {
    text: to === 'json' ? writeJson(definitions) : writeXml(definitions),
    notes: [...omittedLines].map(([what, lines]) => `${OMISSIONS[what]} were left out (${describeLines([...lines])}).`),
  };
}

/** Whether `out` is `file`, by any path or link. Writing makes folders, so `absent/../tiles.xml` counts too. */
export function wouldOverwrite(out: string, file: string): boolean {
  const identity = identityOf(file);
  return identity !== undefined && [out, path.resolve(out)].map(identityOf).includes(identity);
}

function identityOf(file: string): string | undefined {
  try {
    const { dev, ino } = fs.statSync(file, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    // If that matters, reading or writing the file reports it.
    return undefined;
  }
}

/** The format that the extension of `out` names, or else the one that `file` does not have. */
function defaultFormat(file: string, out = ''): Format {
  if (isJson(out)) return 'json';
  if (/\.xml$/i.test(out)) return 'xml';
  return isJson(file) ? 'xml' : 'json';
}

function readWithinLimit(file: string): Uint8Array {
  try {
    if (fs.statSync(file).size <= DEFAULT_LIMITS.fileSize) return fs.readFileSync(file);
  } catch (cause) {
    throw unreadableFile(file, cause);
  }
  throw limitExceeded(DEFAULT_LIMITS, 'fileSize', 'The file', { file });
}

function describeLines(lines: number[]): string {
  const shown = lines.sort((a, b) => a - b).slice(0, MAX_LINES_IN_NOTE);
  const more = lines.length - shown.length;
  return `line${lines.length > 1 ? 's' : ''} ${shown.join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}
