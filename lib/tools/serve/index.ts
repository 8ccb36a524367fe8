import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import type { ContainerOptions } from '../../engine/container/options.js';
import { diskLoader } from '../../engine/files/disk.js';
import { layeredLoader } from '../../engine/files/layered.js';
import { messageOf, TileworkError } from '../../engine/model/errors.js';
import { packageFile } from '../package.js';
import { filesOf } from './assets.js';
import { Preview, type Reply } from './preview.js';
import { isFolder } from './samples.js';

export interface ServeSettings {
  readonly port: number;
  /** A JSON file, or a folder of them. */
  readonly data?: string | undefined;
  readonly static?: readonly string[] | undefined;
}

/** Any other name in `Host` is a foreign frame that has pointed itself at this machine. */
const OWN_HOST = /^(localhost|[\w.-]+\.localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;
const CLIENT = '/_tilework/client.js';

export async function serve(
  options: ContainerOptions,
  settings: ServeSettings,
): Promise<{ url: string; close(): Promise<void> }> {
  const { port, data = ['samples'].find(isFolder), static: folders = ['public'].filter(isFolder) } = settings;
  if (data !== undefined && !fs.existsSync(data))
    throw new TileworkError('FILE_UNREADABLE', `The sample data ${data} does not exist`);
  const files = filesOf(options, folders);
  const preview = new Preview(options, files, data);

  const listeners = new Set<http.ServerResponse>();
  let state = Date.now();
  const tell = (listener: http.ServerResponse): void => void listener.write(`data: ${state}\n\n`);
  const report = (error: unknown): void => console.error(`tilework: ${messageOf(error)}`);
  const onChange = (): void => {
    state++;
    preview.reset().catch(report);
    listeners.forEach(tell);
  };
  const isOneFile = data !== undefined && !isFolder(data);
  const watched = layeredLoader(data === undefined || isOneFile ? [files] : [files, diskLoader(data)]);
  const onEvents = (paths: readonly string[] = []): void => {
    if (paths.length === 0 || paths.some((each) => preview.dependsOn(each))) onChange();
  };
  const watcher = await watched.watch?.(onEvents, report);
  // Its folder may be as large as a home directory, so a single file is polled.
  if (isOneFile) fs.watchFile(path.resolve(data), { interval: 200 }, onChange);

  const replyTo = (request: http.IncomingMessage, signal: AbortSignal): Reply | Promise<Reply> => {
    const { method, url = '/', headers } = request;
    if (url === CLIENT) return { status: 200, type: 'text/javascript', body: packageFile('dist/serve-client.js') };
    return preview.answer(new URL(`http://localhost${url}`), { request: { method, url, headers }, signal });
  };
  const server = http.createServer(async (request, response) => {
    if (!OWN_HOST.test(request.headers.host ?? '') || !request.url?.startsWith('/'))
      return void response.writeHead(403).end('The preview answers on localhost only.\n');
    if (request.url === '/_tilework/changes') {
      listeners.add(response.writeHead(200, { 'content-type': 'text/event-stream' }));
      return tell(response.on('close', () => listeners.delete(response)));
    }
    const left = new AbortController();
    response.on('close', () => left.abort());
    const { status, type, body } = await replyTo(request, left.signal);
    response.writeHead(status, {
      'content-type': type,
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
    });
    response.end(type.startsWith('text/html') ? `${body}<script type="module" src="${CLIENT}"></script>` : body);
  });

  const close = async (): Promise<void> => {
    if (isOneFile) fs.unwatchFile(path.resolve(data));
    server.close().closeAllConnections();
    await Promise.all([watcher?.close(), preview.reset()]);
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
