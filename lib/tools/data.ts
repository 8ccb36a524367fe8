// Reads the JSON files that the commands are given, such as that of `--data`.

import fs from 'node:fs';
import { decodeFile } from '../engine/files/encodings/decode.js';
import { parseJsonFile } from '../engine/files/json.js';
import { messageOf, TileworkError } from '../engine/model/errors.js';
import type { Position } from '../engine/model/position.js';

const WHY_UNREADABLE = new Map<string | undefined, string>([
  ['ENOENT', 'it does not exist'],
  ['EISDIR', 'it is a folder'],
]);

/** The JSON of a file, or of standard input for `-`. */
export async function readJsonFile(file: string): Promise<unknown> {
  const name = file === '-' ? 'standard input' : file;
  let bytes: Uint8Array;
  try {
    bytes = file === '-' ? Buffer.concat(await process.stdin.toArray()) : fs.readFileSync(file);
  } catch (cause) {
    throw unreadableFile(name, cause);
  }
  return parseJsonFile(decodeFile(bytes, name), name, 'DATA_INVALID');
}

export function unreadableFile(file: string, cause: unknown): TileworkError {
  const why = WHY_UNREADABLE.get((cause as NodeJS.ErrnoException).code) ?? messageOf(cause);
  return new TileworkError('FILE_UNREADABLE', `The file ${file} cannot be read: ${why}`, { cause });
}

export async function readModel(file: string): Promise<object> {
  const model = await readJsonFile(file);
  if (isRecord(model)) return model;
  throw invalidData('The data must be a JSON object', { file }, 'Its keys are the variables: { "items": [] }.');
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function invalidData(reason: string, at: Partial<Position>, hint?: string): TileworkError {
  return new TileworkError('DATA_INVALID', reason, { at, hint });
}
