// `tilework init`: writes a first page, and says what to do with it.

import fs from 'node:fs';
import path from 'node:path';
import { isWithin } from '../engine/files/folder.js';
import { resultOrNothing, TileworkError } from '../engine/model/errors.js';
import { createContainer } from '../index.js';
import { findConfig } from './config.js';
import { withWriteError, writeAtomically } from './output.js';
import { STARTER_FILES, STARTER_PAGE } from './starter-files.js';

export interface Starter {
  /** Those that were written. */
  readonly files: readonly string[];
  readonly nextSteps: string;
}

/** With this extension it is an ES module in a CommonJS project too. */
const CONFIG_FILE = 'tilework.config.mjs';

const OTHER_FOLDER = 'Name another folder.';

/** It writes nothing if any of the files exists. A config file is only for a project that has none. */
export function writeStarter(root: string): Starter {
  const files = new Map(Object.entries(STARTER_FILES).map(([name, text]) => [path.join(root, name), text]));
  const oldConfig = findConfig(undefined, root);
  const writesConfig = oldConfig === undefined && isWithin(process.cwd(), path.resolve(root));
  if (writesConfig) files.set(CONFIG_FILE, configFor(root));

  for (const file of files.keys()) refuseIfTaken(file);
  refuseIfDefined(root);
  for (const [file, text] of files) writeAtomically(file, text);
  const note = oldConfig === undefined ? '' : `${path.relative('.', oldConfig)} was left as it is.\n\n`;
  return { files: [...files.keys()], nextSteps: note + nextSteps(root, writesConfig) };
}

function configFor(root: string): string {
  return `// The options of the tilework command. The application can pass the same ones to createContainer().
export default {
  root: ${pathLiteral(path.relative('.', root) || '.')},
};
`;
}

/** A link that leads nowhere counts too. */
function refuseIfTaken(file: string): void {
  const stats = withWriteError(file, () => fs.lstatSync(file, { throwIfNoEntry: false }));
  if (stats) throw new TileworkError('WRITE_FAILED', `${file} exists already`, { hint: OTHER_FOLDER });
}

/** A definition would hide the page of its name. */
function refuseIfDefined(root: string): void {
  if (!resultOrNothing(() => createContainer({ root }).has(STARTER_PAGE))) return;
  throw new TileworkError('WRITE_FAILED', `${root} has a definition of "${STARTER_PAGE}" already`, {
    hint: OTHER_FOLDER,
  });
}

function nextSteps(root: string, hasOwnConfig: boolean): string {
  const needsQuotes = !/^[\w./-]+$/.test(root);
  const flag = hasOwnConfig ? '' : ` --root ${needsQuotes ? JSON.stringify(root) : root}`;
  const load = (name: string, from: string): string =>
    isEsmProject() ? `import { ${name} } from '${from}';` : `const { ${name} } = require('${from}');`;
  return `Now try:
  npx tilework render ${STARTER_PAGE}${flag}
  npx tilework check${flag}
  npx tilework serve${flag}

In an Express app:
  ${load('createContainer', 'tilework')}
  ${load('useTiles', 'tilework/express')}

  useTiles(app, createContainer({ root: ${pathLiteral(root)} }));
  app.get('/', (req, res) => res.render('${STARTER_PAGE}', { name: 'Ada' }));`;
}

/** A folder with no readable package.json has not chosen, and gets the standard syntax. */
function isEsmProject(): boolean {
  try {
    return (JSON.parse(fs.readFileSync('package.json', 'utf8')) as { type?: unknown }).type === 'module';
  } catch {
    return true;
  }
}

/** A path as a string in JavaScript. */
function pathLiteral(file: string): string {
  const portable = file.split(path.sep).join('/');
  return /^[\w ./:-]*$/.test(portable) ? `'${portable}'` : JSON.stringify(portable);
}
