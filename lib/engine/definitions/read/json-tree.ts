import type { JSONVisitor } from 'jsonc-parser';
import { visitJson } from '../../files/json.js';
import { exceeded } from '../../model/limits.js';
import type { Position } from '../../model/position.js';
import { Parsed, type Entry } from './entries.js';
import { syntaxError, type Reading } from './reading.js';

/** Parses JSON with comments and trailing commas. */
export function parseJson(text: string, positionAt: (offset: number) => Position, reading: Reading): Entry {
  const { limits, onSkipped } = reading.options;
  const top = new Parsed(true);
  const open = [{ parsed: top, key: 'the file', keys: undefined as Set<string> | undefined }];
  let name = '';
  let nameOffset = 0;

  const add = (value: unknown, offset: number): string => {
    const { parsed, key: outer } = open.at(-1)!;
    const key = parsed.isArray ? outer : name;
    parsed.entries.push({ key, value, at: positionAt(parsed.isArray ? offset : nameOffset) });
    return key;
  };
  const begin = (isArray: boolean, offset: number): void => {
    // One element of XML takes up to two levels here.
    if (open.length > 2 * limits.nesting) throw exceeded(limits, 'nesting', 'The nesting', positionAt(offset));
    const parsed = new Parsed(isArray);
    const key = add(parsed, offset);
    // As in XML, a definition may be declared again.
    const mayRepeat = isArray || (open.length === 2 && key === 'definitions');
    open.push({ parsed, key, keys: mayRepeat ? undefined : new Set() });
  };
  const end = (): void => void open.pop();

  const visitor: JSONVisitor = {
    onObjectBegin: (offset) => begin(false, offset),
    onArrayBegin: (offset) => begin(true, offset),
    onObjectEnd: end,
    onArrayEnd: end,
    onObjectProperty(key, offset) {
      const { keys } = open.at(-1)!;
      if (keys?.has(key)) reading.fault(`"${key}" is given twice`, positionAt(offset), 'Remove or rename one of them.');
      keys?.add(key);
      name = key;
      nameOffset = offset;
    },
    onLiteralValue(value: unknown, offset, length) {
      if (typeof value === 'number' && !isHeld(value, text.slice(offset, offset + length))) {
        throw syntaxError('A number is too large to keep all its digits', positionAt(offset), 'Put it in quotes.');
      }
      add(value, offset);
    },
    onComment: (offset) => onSkipped?.('comment', positionAt(offset)),
  };
  visitJson(text, visitor, 'DEFINITIONS_SYNTAX', positionAt);
  return top.entries[0]!;
}

function isHeld(value: number, written: string): boolean {
  return Number.isFinite(value) && (!/^-?\d{16,}$/.test(written) || String(value) === written);
}
