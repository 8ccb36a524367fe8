import { expect } from 'chai';
import { build } from 'esbuild';

describe('what an adapter imports', () => {
  const bundle = (name, options) =>
    build({
      entryPoints: [`lib/adapters/${name}.ts`],
      bundle: true,
      write: false,
      metafile: true,
      format: 'esm',
      logLevel: 'silent',
      ...options,
    });

  for (const name of ['fetch', 'hono'])
    it(`${name} is bundled without Node's modules or the compiler`, async () => {
      const { metafile } = await bundle(name, { platform: 'browser' });
      expect(
        Object.keys(metafile.inputs).filter((file) => /^lib\/(?!adapters|engine\/(model|values))/.test(file)),
      ).to.eql([]);
    });

  for (const name of ['express', 'fastify', 'koa', 'hono'])
    it(`${name} does not load its framework`, async () => {
      const { metafile } = await bundle(name, { platform: 'node', packages: 'external' });
      expect(Object.values(metafile.outputs)[0].imports.filter(({ path }) => path.startsWith(name))).to.eql([]);
    });
});
