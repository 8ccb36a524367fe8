import fs from 'node:fs';
import path from 'node:path';
import { messageOf, TileworkError } from '../engine/model/errors.js';

/** Replaces a file whole or not at all, and makes its folder. */
export function writeAtomically(file: string, content: string): void {
  withWriteError(file, () => {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced.
    if (stats && !stats.isFile()) return fs.writeFileSync(file, content);
    const target = stats ? fs.realpathSync(file) : file;
    const temporary = path.join(path.dirname(target), `.tilework-${process.pid}.tmp`);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    try {
      fs.writeFileSync(temporary, content, { mode: stats?.mode });
      fs.renameSync(temporary, target);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  });
}

/** Runs an action that writes `file`. An error of the system becomes a TileworkError that names the file. */
export function withWriteError<Result>(file: string, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    if (cause instanceof TileworkError) throw cause;
    throw new TileworkError('WRITE_FAILED', `${file} cannot be written: ${messageOf(cause)}`, { cause });
  }
}
