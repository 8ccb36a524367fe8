// The files that `tilework init` writes.

import fs from 'node:fs';
import path from 'node:path';
import { TileworkError } from '../engine/model/errors.js';
import { writeAtomically } from './output.js';

const FILES: Readonly<Record<string, string>> = {
  'tiles.json': `{
  "definitions": {
    "base": {
      "template": "/layout.html",
      "attributes": { "title": "My site" }
    },
    "home": {
      "extends": "base",
      "attributes": { "title": "Welcome", "body": "/home.html" }
    }
  }
}
`,
  'layout.html': `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title><tiles:getAsString name="title"/></title>
    <style>
      body { max-width: 40rem; margin: 3rem auto; padding: 0 1rem; font: 1.1rem/1.5 system-ui, sans-serif; }
    </style>
  </head>
  <body>
    <h1><tiles:getAsString name="title"/></h1>
    <main>
      <tiles:insertAttribute name="body"/>
    </main>
  </body>
</html>
`,
  'home.html': `<p>Hello, \${empty name ? 'world' : name}!</p>
`,
};

/** Returns the files that it wrote. It writes none if any of them exists. */
export function writeStarter(folder: string): string[] {
  const files = Object.keys(FILES).map((name) => path.join(folder, name));
  const taken = files.find((file) => fs.existsSync(file));
  if (taken) throw new TileworkError('WRITE_FAILED', `${taken} exists already`, { hint: 'Name another folder.' });
  for (const [name, text] of Object.entries(FILES)) writeAtomically(path.join(folder, name), text);
  return files;
}
