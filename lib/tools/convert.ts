import fs from 'node:fs';
import path from 'node:path';
import { formatOf, readDefinitions, type Format, type Skipped } from '../engine/definitions/read/index.js';
import { withoutRepeats, writeJson } from '../engine/definitions/write/json.js';
import { writeXml } from '../engine/definitions/write/xml.js';
import { DEFAULT_LIMITS, exceeded } from '../engine/model/limits.js';
import type { Position } from '../engine/model/position.js';
import { unreadable } from './data.js';

export interface Target {
  readonly to?: Format | undefined;
  /** The file that the result is meant for. */
  readonly out?: string | undefined;
}

export interface Converted {
  readonly text: string;
  /** One sentence for each kind of thing that was left out. */
  readonly notes: readonly string[];
}

const SKIPPED: Readonly<Record<Skipped | 'redefined', string>> = {
  comment: 'Comments',
  id: 'The "id" attributes',
  classtype: 'The "classtype" attributes',
  'display-name': 'The <display-name> elements',
  icon: 'The <icon> elements',
  repeat: 'Attributes that a later put replaces',
  redefined: 'Definitions that a later one replaces',
};
const MOST_LINES = 10;

/** One file alone is read, so its parents and templates need not exist. */
export function convert(file: string, target: Target = {}): Converted {
  const to = formatFor(file, target);
  const lines = new Map<keyof typeof SKIPPED, Set<number>>();
  const onSkipped = (what: keyof typeof SKIPPED, { line }: Position): void => {
    lines.set(what, (lines.get(what) ?? new Set<number>()).add(line));
  };
  const definitions = readDefinitions(file, bytesOf(file), { limits: DEFAULT_LIMITS, onSkipped });
  if (to === 'json') {
    const kept = new Set(withoutRepeats(definitions));
    for (const definition of definitions) if (!kept.has(definition)) onSkipped('redefined', definition.position!);
  }
  return {
    text: to === 'json' ? writeJson(definitions) : writeXml(definitions),
    notes: [...lines].map(([what, found]) => `${SKIPPED[what]} were left out (${linesText([...found])}).`),
  };
}

/** Also by another path, or through a link. Writing makes folders, so `absent/../tiles.xml` counts too. */
export function wouldOverwrite(out: string, file: string): boolean {
  const identity = identityOf(file);
  return identity !== undefined && [out, path.resolve(out)].map(identityOf).includes(identity);
}

function identityOf(file: string): string | undefined {
  try {
    const { dev, ino } = fs.statSync(file, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    // Reading or writing it says what is wrong.
    return undefined;
  }
}

function formatFor(file: string, { to, out = '' }: Target): Format {
  if (to) return to;
  if (/\.(?:xml|jsonc?)$/i.test(out)) return formatOf(out);
  return formatOf(file) === 'xml' ? 'json' : 'xml';
}

function bytesOf(file: string): Uint8Array {
  try {
    if (fs.statSync(file).size <= DEFAULT_LIMITS.fileSize) return fs.readFileSync(file);
  } catch (cause) {
    throw unreadable(file, cause);
  }
  throw exceeded(DEFAULT_LIMITS, 'fileSize', 'The file', { file });
}

function linesText(lines: number[]): string {
  const shown = lines.sort((a, b) => a - b).slice(0, MOST_LINES);
  const more = lines.length - shown.length;
  return `line${lines.length > 1 ? 's' : ''} ${shown.join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}
