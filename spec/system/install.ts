import { expect } from 'chai';
import fs from 'node:fs';
import path from 'node:path';
import { exec } from '../support/cli.js';
import { PROJECT, scratchFolder, writeFiles } from '../support/disk.js';

/** The output of a command that must succeed. */
export async function run(cwd, file, ...args) {
  const { status, stdout, stderr } = await exec(file, args, { cwd });
  expect(status, `${file} ${args.join(' ')}\n${stdout}${stderr}`).to.equal(0);
  return stdout;
}

export async function pack(folder) {
  const out = scratchFolder();
  await run(folder, 'npm', 'pack', '--ignore-scripts', '--pack-destination', out);
  return path.join(out, fs.readdirSync(out)[0]);
}

let tarball;

/** The path of Tilework's own tarball, which is made once. */
export async function packProject() {
  if (tarball) return tarball;
  // npm runs `prepare` even with --ignore-scripts, and that would rebuild what other tests are running.
  const copy = scratchFolder();
  const manifest = JSON.parse(fs.readFileSync(path.join(PROJECT, 'package.json'), 'utf8'));
  for (const name of [...manifest.files, 'README.md'])
    fs.cpSync(path.join(PROJECT, name), path.join(copy, name), { recursive: true });
  tarball = await pack(writeFiles(copy, { 'package.json': JSON.stringify({ ...manifest, scripts: {} }) }));
  return tarball;
}

/** A new application that has these packages installed. */
export async function appWith(...packages) {
  const app = writeFiles(scratchFolder(), { 'package.json': '{"private": true}' });
  await run(app, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
  return app;
}
