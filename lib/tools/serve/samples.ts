import fs from 'node:fs';
import path from 'node:path';
import { diskLoader } from '../../engine/files/disk.js';
import { hasFile } from '../../engine/files/loader.js';
import { readModel } from '../data.js';

export function isFolder(file: string): boolean {
  return fs.statSync(file, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

/** A page's data: from one file, or else from `NAME.json` over `default.json` in a folder. */
export async function sampleDataFor(name: string, data: string | undefined): Promise<object> {
  if (data === undefined) return {};
  if (!isFolder(data)) return readModel(data);
  const folder = diskLoader(data);
  const staysInFolder = !/[\\\0]|(^|\/)\.\.(\/|$)/.test(name);
  const files = ['default', ...(staysInFolder ? [name] : [])]
    .map((each) => `/${each}.json`)
    .filter((file) => hasFile(folder, file));
  return Object.assign({}, ...(await Promise.all(files.map((file) => readModel(path.join(data, file))))));
}
