import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** A folder of lib/ may import only from the folders before it. */
const layers = [
  'core',
  'resources',
  'expressions',
  'definitions',
  'templates',
  'runtime',
  'compiler',
  'tags',
  'renderers',
  'container',
  'tools',
  'adapters',
  'cli',
];

const forbid = (folder, regex, message) => ({
  files: [`lib/${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});
const importsOf = (folders) => `^(\\.\\./)+(${folders.join('|')})(/|\\.js$)`;
const inner = layers.slice(0, layers.indexOf('adapters'));
/** What adapters and commands may import besides the public API. */
const shared = ['core', 'resources', 'tools'];

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['lib/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['spec/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
  inner.map((folder, index) =>
    forbid(folder, importsOf([...layers.slice(index + 1), 'index']), 'Imports point only to earlier layers.'),
  ),
  ['adapters', 'cli'].map((folder) =>
    forbid(folder, importsOf(inner.filter((name) => !shared.includes(name))), 'Use the public API or tools/.'),
  ),
);
