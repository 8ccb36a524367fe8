// The graph of an application: what each of its definitions and templates may come to, and which definitions are pages.
// It is made without rendering, and without calling any of the application's preparers or renderers.

import { AttributeScope } from '../../engine/compose/attribute-scope.js';
import type { Definitions } from '../../engine/definitions/catalogue.js';
import type { Attribute } from '../../engine/model/definition.js';
import type { TileworkError } from '../../engine/model/errors.js';
import { ownDefinitions, type App } from './app.js';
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
  /** Each of the application's own definitions, in each locale. */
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
  const walks = walkDefinitions(facts, new Set(ownDefinitions(app).map(({ name }) => name)));
  scanOtherEngines(facts, templates);
  const unreachedTemplates = walkUnreachedTemplates(facts, templates);
  reportPossibleMisses(facts, walks);
  notePartsOfDeclarations(facts);
  const definitions = walks.map((walk) => classify(facts, walk));
  return { facts, definitions, templates, unreachedTemplates, namesInBrokenFiles };
}

/** The definitions of the application's modules. They are walked after its own, which they thus do not affect. */
export function walkModules({ facts }: AppGraph): WalkedDefinition[] {
  const own = new Set(ownDefinitions(facts.app).map(({ name }) => name));
  const names = facts.app.groups.flatMap(({ definitions }) => definitions.map(({ name }) => name));
  const walks = walkDefinitions(facts, new Set(names.filter((name) => !own.has(name))));
  return walks.map((walk) => classify(facts, walk));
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

function walkDefinitions(facts: AppFacts, names: ReadonlySet<string | undefined>): Walk[] {
  const { catalogue, errors } = facts.app;
  const walks: Walk[] = [];
  for (const locale of catalogue.locales) {
    const definitions = catalogue.forLocale(locale);
    for (const [name, declaration] of definitions.declared) {
      if (!names.has(name)) continue;
      const walk = new Walk(facts, definitions, name, 'definition', FOLLOWER);
      const invalid = errors.find(({ detail }) => detail?.kind === 'invalidPattern' && detail.pattern === name);
      if (invalid) walk.report(invalid, startOfPage());
      walk.followDeclaration(startOfPage(), facts.generalized(declaration));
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
