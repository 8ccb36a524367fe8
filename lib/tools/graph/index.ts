// The graph of an application: what each of its definitions and templates may come to, and which definitions are pages.
// It is made without rendering, and without calling any of the application's preparers or renderers.

import { AttributeScope } from '../../engine/compose/attribute-scope.js';
import type { Definitions } from '../../engine/definitions/catalogue.js';
import type { Attribute } from '../../engine/model/definition.js';
import type { TileworkError } from '../../engine/model/errors.js';
import { ownDefinitions, type App } from './app.js';
import { filePagesOf, FileUsers, noteSettingsOfFiles } from './by-file.js';
import { markOpen } from './choices.js';
import { conditional, doubtful, startOfPage } from './cursor.js';
import { AppFacts } from './facts.js';
import { followDeclaration, followStep } from './follow-step.js';
import { followTemplate } from './follow-target.js';
import { guessInserts } from './guess-inserts.js';
import { scanOtherEngines } from './other-engines.js';
import { isSurelyTemplate, readOwnTemplates } from './own-templates.js';
import type { PageGraph } from './page-graph.js';
import { classify, notePartsOfDeclarations, quotedInBrokenFiles, type WalkedDefinition } from './pages.js';
import { reportPossibleMisses } from './possible-misses.js';
import { Walk } from './walk.js';

export interface AppGraph {
  readonly facts: AppFacts;
  /** Each of the application's own definitions and pages by file, in each locale. */
  readonly definitions: readonly WalkedDefinition[];
  /** The paths of its own templates. */
  readonly templates: readonly string[];
  /** The graphs of those that no definition leads to. */
  readonly unreachedTemplates: readonly PageGraph[];
  /** What may be names in the definitions files that could not be parsed, each with the error of its file. */
  readonly namesInBrokenFiles: ReadonlyMap<string, TileworkError>;
}

const FOLLOWER = { followStep, followDeclaration };

export function graphOf(app: App): AppGraph {
  const facts = new AppFacts(app);
  // A file that could not be parsed may extend or insert any name that it has.
  const namesInBrokenFiles = quotedInBrokenFiles(app);
  for (const name of namesInBrokenFiles.keys()) facts.addPart(name);
  const templates = readOwnTemplates(facts);
  const walks = walkDefinitions(facts, ownership(app, templates));
  scanOtherEngines(facts, templates);
  const unreachedTemplates = walkUnreachedTemplates(facts, templates);
  reportPossibleMisses(facts, walks);
  notePartsOfDeclarations(facts);
  noteSettingsOfFiles(facts);
  const fileUsers = new FileUsers(facts, [...walks, ...unreachedTemplates]);
  const definitions = walks.map((walk) => classify(facts, walk, fileUsers));
  return { facts, definitions, templates, unreachedTemplates, namesInBrokenFiles };
}

/** The definitions of the application's modules. They are walked after its own, which they thus do not affect. */
export function walkModules({ facts, definitions, templates }: AppGraph): WalkedDefinition[] {
  const isOwn = ownership(facts.app, templates);
  const names = new Set(facts.app.groups.flatMap((group) => group.definitions.map(({ name }) => name)));
  const walks = walkDefinitions(facts, (name, file) => !isOwn(name, file) && (names.has(name) || file !== undefined));
  const fileUsers = new FileUsers(facts, [...definitions.map(({ graph }) => graph), ...walks]);
  return walks.map((walk) => classify(facts, walk, fileUsers));
}

/** Picks a definition by its name, or a page that is found by file by either. */
type Selector = (name: string, file?: string) => boolean;

/** Picks what is the application's own, and not a module's. */
function ownership(app: App, ownTemplates: readonly string[]): Selector {
  const names = new Set(ownDefinitions(app).map(({ name }) => name));
  const files = new Set<string | undefined>(ownTemplates);
  return (name, file) => names.has(name) || files.has(file);
}

/** What attributes would come to, if a template inserted those that look like tiles. */
export function graphOfGuesses(
  facts: AppFacts,
  definitions: Definitions,
  owner: string,
  attributes: readonly [name: string, attribute: Attribute][],
): PageGraph {
  const walk = new Walk(facts, definitions, owner, 'definition', FOLLOWER);
  for (const entry of attributes) guessInserts(walk, doubtful(startOfPage(new AttributeScope(new Map([entry])))));
  return walk;
}

function walkDefinitions(facts: AppFacts, isWanted: Selector): Walk[] {
  const { catalogue, errors } = facts.app;
  const walks: Walk[] = [];
  for (const locale of catalogue.locales) {
    const definitions = catalogue.forLocale(locale);
    const filePages = filePagesOf(facts, definitions);
    for (const [name, declaration] of definitions.declared) {
      if (filePages.has(name) || !isWanted(name)) continue;
      const walk = new Walk(facts, definitions, name, 'definition', FOLLOWER);
      const invalid = errors.find(({ detail }) => detail?.kind === 'invalidPattern' && detail.pattern === name);
      if (invalid) walk.report(invalid, startOfPage());
      walk.followDeclaration(startOfPage(), facts.generalized(declaration));
      walks.push(walk);
    }
    for (const [name, { file, definition }] of filePages) {
      if (!isWanted(name, file)) continue;
      const walk = new Walk(facts, definitions, name, 'definition', FOLLOWER);
      walk.file = file;
      walk.follow(startOfPage(), { kind: 'definition', definition }, {});
      walks.push(walk);
    }
  }
  return walks;
}

function walkUnreachedTemplates(facts: AppFacts, paths: readonly string[]): Walk[] {
  const walks: Walk[] = [];
  for (const path of paths) {
    if (facts.reached.has(path) || !facts.standsAlone(path) || !isSurelyTemplate(facts, path)) continue;
    const walk = new Walk(facts, facts.app.catalogue.forLocale(''), path, 'template', FOLLOWER);
    // Something that the walks cannot see may insert it, with any attributes.
    followTemplate(walk, conditional(startOfPage(markOpen(new AttributeScope(), { cascade: false }))), path);
    walks.push(walk);
  }
  return walks;
}
