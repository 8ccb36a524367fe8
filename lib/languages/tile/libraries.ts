// The libraries that read .tile templates. Compiling cannot wait for an `import()`, and an application with no such
// template must not pay for them, so each is required on first use. build/libraries.js does the same for the package.

import { createRequire } from 'node:module';

interface Libraries {
  '@formatjs/icu-messageformat-parser': typeof import('@formatjs/icu-messageformat-parser');
  '@sveltejs/acorn-typescript': typeof import('@sveltejs/acorn-typescript');
  acorn: typeof import('acorn');
  'entities/decode': typeof import('entities/decode');
  'eslint-scope': typeof import('eslint-scope');
  htmlparser2: typeof import('htmlparser2');
}

export const loadLibrary: <Name extends keyof Libraries>(name: Name) => Libraries[Name] = createRequire(
  import.meta.url,
);
