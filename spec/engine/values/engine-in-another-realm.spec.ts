import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import type * as Tilework from '../../../lib/index.js';
import { Document, VALUES } from './samples.js';

/** Tilework as Jest loads it: in a context of its own, to which the values of this one are foreign. */
function loadInContext(): typeof Tilework {
  const entry = new URL('../../../lib/index.ts', import.meta.url);
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(entry)],
    // The ready-made layouts are looked for relative to this module.
    define: { 'import.meta.url': JSON.stringify(new URL('engine/container/ready-made.ts', entry).href) },
    bundle: true,
    write: false,
    format: 'cjs',
    platform: 'node',
    packages: 'external',
  });
  const module = { exports: {} };
  const host = {
    process,
    crypto,
    Buffer,
    URL,
    URLSearchParams,
    TextDecoder,
    TextEncoder,
    AbortController,
    setTimeout,
    clearTimeout,
  };
  runInNewContext(outputFiles[0]!.text, { ...host, module, require: createRequire(entry) });
  return module.exports as typeof Tilework;
}

describe('Tilework in another realm than its model', () => {
  let tilework: typeof Tilework;
  before(() => void (tilework = loadInContext()));

  const model = {
    ...VALUES,
    map: new Map([['a', [1]]]),
    set: new Set([1]),
    object: { a: 1 },
    later: Promise.resolve(),
  };
  const render = (file: string, source: string, data: object = model): Promise<string> =>
    tilework
      .createContainer({ loader: tilework.memoryLoader({ [file]: source }) })
      .renderTemplate(file, data)
      .catch((error: Tilework.TileworkError) => error.reason);

  const rows = [
    ['/a.html', '${date} ${map} ${set} ${object}', 'Sat Mar 09 12:00:00 UTC 2024 {a=[1]} [1] {a=1}'],
    [
      '/a.html',
      "${map.a[0]} ${empty set} ${object == {'a': 1}} ${date == day} ${price * 3}",
      '1 false true true 59.97',
    ],
    [
      '/a.html',
      '<fmt:formatDate value="${date}" pattern="yyyy"/><script>${[map, set]}</script>',
      '2024<script>[{"a":[1]},[1]]</script>',
    ],
    ['/a.html', '<a href="/a?${query}">', '<a href="/a?page=2">'],
    ['/a.html', "[${object.constructor}${object.toString}${map.get.call}${date['__proto__']}]", '[]'],
    ['/a.html', '${map.clear()}', 'clear() of an instance of Map is refused: an expression only reads'],
    ['/a.html', '${empty later}', 'A promise cannot be written, tested or read'],
    ['/a.vm', '$date #foreach($v in $map)$v#end #if($date < $nextDay)yes#end', 'Sat Mar 09 12:00:00 UTC 2024 [1] yes'],
    ['/a.ftl', '${date?iso_utc} <#list map as k, v>${k}</#list> ${set?size}', '2024-03-09T12:00:00Z a 1'],
  ] as const;
  for (const [file, source, page] of rows) it(source, async () => expect(await render(file, source)).to.equal(page));

  it('takes a Map and a class instance as the model', async () => {
    for (const file of ['/a.html', '/a.vm', '/a.ftl'])
      for (const data of [new Map([['name', 'Ann']]), new Document()])
        expect(await render(file, '${name}', data)).to.equal('Ann');
  });
});
