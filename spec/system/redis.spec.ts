import { expect } from 'chai';
import { execFileSync, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { scratchFolder, until } from '../support/disk.js';
import { freePort } from '../support/port.js';

describe('two processes that share a Redis', () => {
  let redis, children, port;
  const ask = async (child, message) => (child.send(message), (await once(child, 'message'))[0]);

  before(async () => {
    port = await freePort();
    redis = spawn('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', ''], { cwd: scratchFolder() });
    let log = '';
    redis.stdout.on('data', (data) => (log += data));
    await until(() => log.includes('Ready to accept'));
    children = ['A', 'B'].map((name) =>
      fork(path.join(import.meta.dirname, 'redis-app.ts'), [name, port], { execArgv: ['--import=tsx'] }),
    );
    await Promise.all(children.map((child) => once(child, 'message')));
  });
  after(() => [redis, ...(children ?? [])].forEach((child) => child?.kill()));

  it('hear of a write that Redis refuses', async () => {
    const setMemory = (bytes) =>
      execFileSync('redis-cli', ['-h', '127.0.0.1', '-p', port, 'config', 'set', 'maxmemory', bytes]);
    setMemory('1');
    const outcome = await ask(children[0], 'invalidate');
    setMemory('0');
    expect(outcome).to.match(/^CACHE_FAILED: .*OOM/);
  });

  it('share tiles, assets and invalidations, and outlive it', async () => {
    const [a, b] = children;
    const page = (by) => `<script src="/${by}.js"></script>by ${by}`;
    expect([await ask(a, 'render'), await ask(b, 'render')]).to.deep.equal([page('A'), page('A')]);
    await ask(a, 'invalidate');
    expect([await ask(b, 'render'), await ask(a, 'render')]).to.deep.equal([page('B'), page('B')]);
    redis.kill('SIGKILL');
    await once(redis, 'exit');
    expect([await ask(a, 'render'), await ask(b, 'render')]).to.deep.equal([page('A'), page('B')]);
  });
});
