// `tilework serve`: the preview's HTTP server.

import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import type { ContainerOptions } from '../../engine/container/options.js';
import { messageOf, TileworkError } from '../../engine/model/errors.js';
import { packageFile } from '../package.js';
import { watchForChanges, type Changes } from './changes.js';
import { Preview, type Reply } from './preview.js';
import { isFolder } from './samples.js';
import { staticFilesOf } from './static-files.js';

export interface ServeSettings {
  readonly port: number;
  /** A JSON file, or a folder of them. */
  readonly data?: string | undefined;
  readonly static?: readonly string[] | undefined;
}

/** A request with any other `Host` is from a foreign site whose name has been pointed at this machine. */
const OWN_HOST = /^(localhost|[\w.-]+\.localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

const CLIENT_URL = '/_tilework/client.js';
const CHANGES_URL = '/_tilework/changes';

export async function serve(
  options: ContainerOptions,
  settings: ServeSettings,
): Promise<{ url: string; close(): Promise<void> }> {
  const { port, data = ['samples'].find(isFolder), static: folders = ['public'].filter(isFolder) } = settings;
  if (data !== undefined && !fs.existsSync(data)) {
    throw new TileworkError('FILE_UNREADABLE', `The sample data ${data} does not exist`);
  }
  const files = staticFilesOf(options, folders);
  const preview = new Preview(options, files, data);
  const changes = await watchForChanges(preview, files, data);
  const server = http.createServer((request, response) => respond(request, response, preview, changes));

  const close = async (): Promise<void> => {
    server.close().closeAllConnections();
    await Promise.all([changes.close(), preview.reset()]);
  };
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (cause) {
    await close();
    const hint = 'Choose another with --port.';
    throw new TileworkError('INVALID_OPTION', `The port ${port} cannot be used: ${messageOf(cause)}`, { hint, cause });
  }
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, close };
}

async function respond(
  { method, url, headers }: http.IncomingMessage,
  response: http.ServerResponse,
  preview: Preview,
  changes: Changes,
): Promise<void> {
  if (!OWN_HOST.test(headers.host ?? '') || !url?.startsWith('/')) {
    response.writeHead(403).end('The preview answers on localhost only.\n');
  } else if (url === CHANGES_URL) {
    changes.subscribe(response);
  } else if (url === CLIENT_URL) {
    send(response, { status: 200, type: 'text/javascript', body: packageFile('dist/serve-client.js') });
  } else {
    const disconnected = new AbortController();
    response.on('close', () => disconnected.abort());
    const options = { request: { method, url, headers }, signal: disconnected.signal };
    send(response, await preview.answer(new URL(`http://localhost${url}`), options));
  }
}

function send(response: http.ServerResponse, { status, type, body }: Reply): void {
  response.writeHead(status, {
    'content-type': type,
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
  });
  response.end(type.startsWith('text/html') ? `${body}<script type="module" src="${CLIENT_URL}"></script>` : body);
}
