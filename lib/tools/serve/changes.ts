// After each change to a file, the preview starts afresh, and tells its pages in the browser to reload.

import fs from 'node:fs';
import type { ServerResponse } from 'node:http';
import path from 'node:path';
import { diskLoader } from '../../engine/files/disk.js';
import { layeredLoader } from '../../engine/files/layered.js';
import type { ResourceLoader } from '../../engine/files/loader.js';
import { messageOf } from '../../engine/model/errors.js';
import type { Preview } from './preview.js';
import { isFolder } from './samples.js';

export interface Changes {
  /** Answers with server-sent events. Each has the version of the files, and the first is sent at once. */
  subscribe(response: ServerResponse): void;
  close(): Promise<void>;
}

const POLL_MILLISECONDS = 200;

/** `data` is the file or the folder of the sample data. */
export async function watchForChanges(preview: Preview, files: ResourceLoader, data?: string): Promise<Changes> {
  const subscribers = new Set<ServerResponse>();
  // It starts from the time, so that a page also reloads when the server has been restarted.
  let version = Date.now();
  const sendVersion = (subscriber: ServerResponse): void => {
    subscriber.write(`data: ${version}\n\n`);
  };
  const report = (error: unknown): void => console.error(`tilework: ${messageOf(error)}`);
  const onChange = (): void => {
    version++;
    preview.reset().catch(report);
    subscribers.forEach(sendVersion);
  };
  const onWatchEvent = (paths: readonly string[] = []): void => {
    if (paths.length === 0 || paths.some((each) => preview.dependsOn(each))) onChange();
  };

  const dataFile = data === undefined || isFolder(data) ? undefined : path.resolve(data);
  const dataFolders = data === undefined || dataFile ? [] : [diskLoader(data)];
  const watcher = await layeredLoader([files, ...dataFolders]).watch?.(onWatchEvent, report);
  // A single file is polled, since its folder may be as large as a home directory.
  if (dataFile) fs.watchFile(dataFile, { interval: POLL_MILLISECONDS }, onChange);

  return {
    subscribe(response) {
      response.writeHead(200, { 'content-type': 'text/event-stream' });
      response.on('close', () => subscribers.delete(response));
      subscribers.add(response);
      sendVersion(response);
    },
    async close() {
      if (dataFile) fs.unwatchFile(dataFile);
      await watcher?.close();
    },
  };
}
