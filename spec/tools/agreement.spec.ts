import { expect } from 'chai';
import fc from 'fast-check';
import { insertStep } from '../../lib/engine/compose/step.js';
import { containerOf, environmentOf } from '../../lib/engine/container/container.js';
import { createContainer, memoryLoader } from '../../lib/index.js';
import { planBuild } from '../../lib/tools/build/plan.js';
import { check } from '../../lib/tools/check/index.js';
import { explainAs } from '../../lib/tools/explain/index.js';
import { withApp } from '../../lib/tools/graph/app.js';
import { startOfPage } from '../../lib/tools/graph/cursor.js';
import { AppFacts } from '../../lib/tools/graph/facts.js';
import { followDeclaration, followStep } from '../../lib/tools/graph/follow-step.js';
import { graphOf } from '../../lib/tools/graph/index.js';
import { readOwnTemplates } from '../../lib/tools/graph/own-templates.js';
import { Walk } from '../../lib/tools/graph/walk.js';
import { randomApp } from '../support/random-app.js';
import { STATIC_NAMES, staticApp } from '../support/static-app.js';
import { TILE_PAGES, tileApp } from '../support/tile-app.js';

const SETTINGS = { numRuns: Number(process.env.RUNS ?? 100), seed: Number(process.env.SEED ?? 7) };

/** The graph of the page that a render of `name` would show. The name may be one that a pattern matches. */
function pageGraphOf(app, name) {
  const facts = new AppFacts(app);
  readOwnTemplates(facts);
  const walk = new Walk(facts, app.catalogue.forLocale(''), name, 'definition', { followStep, followDeclaration });
  const cursor = startOfPage();
  const step = insertStep(walk.context, { attributes: cursor.scope }, 'definition', { name });
  walk.follow(cursor, step, { value: name, type: 'definition' });
  return walk;
}

const optionsOf = ({ files, definitions, preparers }) => ({
  loader: memoryLoader({ ...files, '/tiles.json': JSON.stringify({ definitions }, null, 1) }),
  limits: { tileDepth: 30, tileCount: 2000 },
  preparers,
  onError: () => {},
});

/** Renders a page, and notes the templates that it runs and the definitions around them. */
async function observe(options, name, model = {}, renderOptions = {}) {
  const templates = new Set();
  const definitions = new Set();
  const aroundTemplate = (_render, frame, path, task) => {
    templates.add(path);
    for (let each = frame; each; each = each.parent) if (each.attributes.name) definitions.add(each.attributes.name);
    return task;
  };
  const tiles = createContainer({ ...options, inline: false });
  const observed = containerOf({ ...tiles, current: { ...environmentOf(tiles), aroundTemplate } }, options);
  const error = await observed.render(name, model, renderOptions).then(
    () => undefined,
    (thrown) => thrown,
  );
  return { templates: [...templates], definitions: [...definitions], error };
}

/** A render meets a limit where the tools name the cycle, so only the codes of those two are alike. */
const identityOf = ({ code, reason }) => (code === 'LIMIT_EXCEEDED' ? code : `${code}: ${reason}`);
const certainIn = (reached) => [...reached].flatMap(([key, certainty]) => (certainty === 'certain' ? key : []));

/** The definitions, the templates and what is missing, at any depth of what `explain --json` prints. */
function contentsOf(
  node,
  found = { definitions: [], templates: [], missingFiles: [], missingNames: [], isCut: false },
) {
  const { name, template, attributes } = node;
  const visit = ({ kind, value, missing, repeated, definition }) => {
    if (kind === 'template') found.templates.push(value);
    if (missing) (kind === 'template' ? found.missingFiles : found.missingNames).push(value);
    if (repeated) found.isCut = true;
    if (definition) contentsOf(definition, found);
  };
  found.definitions.push(name);
  if (template) visit({ ...template, kind: template.type ?? 'template' });
  // It does not unfold a template that is a definition.
  if (template?.type === 'definition') found.isCut = true;
  attributes.forEach(visit);
  return found;
}

/** Checks a property of random apps. It fails unless `note` has been given each of the `cases` by then. */
async function holds(arbitraries, cases, predicate) {
  const noted = new Set();
  const property = fc.asyncProperty(...arbitraries, (...values) => predicate((each) => noted.add(each), ...values));
  await fc.assert(property, SETTINGS);
  expect([...noted]).to.include.members(cases);
}

describe('render and the tools, on random apps', function () {
  this.timeout(600_000);

  const OUTCOMES = ['rendered', 'TEMPLATE_NOT_FOUND', 'ATTRIBUTE_NOT_FOUND', 'DEFINITION_INVALID', 'LIMIT_EXCEEDED'];

  it('reach the same templates and definitions, and meet the same error', async () => {
    await holds([staticApp], OUTCOMES, async (note, app) => {
      const options = optionsOf(app);
      const graphs = await withApp(options, (read) => STATIC_NAMES.map((name) => pageGraphOf(read, name)));
      for (const graph of graphs) {
        const { name } = graph;
        const { templates, definitions, error } = await observe(options, name);
        note(error?.code ?? 'rendered');
        expect([...graph.templates.keys()], name).to.include.members(templates);
        expect([...graph.definitions.keys()], name).to.include.members(definitions);
        const certainErrors = graph.errors.filter(({ certainty }) => certainty === 'certain');
        if (!error) {
          expect(certainErrors, name).to.eql([]);
          expect(templates, name).to.include.members(certainIn(graph.templates));
        }
        if (app.features.hasFallbacks) continue;

        const [first] = graph.errors;
        expect(first && [identityOf(first.error), first.certainty], name).to.eql(
          error && [identityOf(error), 'certain'],
        );
        if (error) continue;
        expect([...graph.templates.keys()], name).to.have.members(templates);
        // A tag may give a definition an empty template, and then no template shows that it was entered.
        if (!app.features.hasValuesInTags) expect(certainIn(graph.definitions), name).to.have.members(definitions);
      }
    });
  });

  it('count the same pages in check and in build, and fail the same ones', async () => {
    await holds([staticApp], ['ready', 'blocked', 'part', 'shop'], async (note, app) => {
      const options = optionsOf(app);
      const { findings, summary } = await check(options);
      const pages = [...summary.ready, ...summary.blocked, ...summary.atRisk].filter((name) => !name.includes('*'));
      const planned = await planBuild(createContainer(options), { names: [] });
      expect(planned.map(({ name }) => name)).to.have.members(pages);
      // A missing template is taken to insert whatever looks like a tile, and an unread name to be a part's.
      const arePrinted = ['d0', 'other'].every((name) => /^\/t\d/.test(app.definitions[name].template ?? ''));
      if (arePrinted && !findings.some(({ code }) => code.endsWith('_NOT_FOUND') && code !== 'ATTRIBUTE_NOT_FOUND')) {
        note('shop');
        expect(pages).to.include('shop');
      }

      for (const page of pages) {
        const { definitions, error } = await observe(options, page);
        for (const part of definitions.filter((name) => name !== page)) {
          note('part');
          expect(pages, `the parts of ${page}`).not.to.include(part);
        }
        if (!error) expect(summary.blocked).not.to.include(page);
        if (app.features.hasFallbacks) continue;

        note(error ? 'blocked' : 'ready');
        expect(error ? summary.blocked : summary.ready).to.include(page);
        if (!error) continue;
        // A finding names all the pages that lack an attribute, where an error names one.
        const withoutOwner = (each) => identityOf(each).replace(/ in ".*/, '');
        const errors = findings.filter(({ severity }) => severity === 'error');
        expect(errors.map(withoutOwner), page).to.include(withoutOwner(error));
      }
    });
  });

  it('show in explain what a render reaches, and the file that it misses', async () => {
    // explain shows definitions alone. It does not read templates, and does not unfold fallbacks.
    const onlyDefinitions = staticApp.filter(({ features }) => !features.hasValuesInTags && !features.hasFallbacks);
    await holds([onlyDefinitions], ['rendered', 'TEMPLATE_NOT_FOUND'], async (note, app) => {
      const options = optionsOf(app);
      for (const name of STATIC_NAMES) {
        const { templates, definitions, error } = await observe(options, name);
        const shown = contentsOf(JSON.parse((await explainAs('json', options, name)).text));
        for (const file of shown.missingFiles) expect(app.files, name).not.to.have.property(file);
        if (name.startsWith('/v/')) expect(shown.isCut, name).to.equal(false);
        if (shown.isCut) continue;
        note(error?.code ?? 'rendered');
        expect(shown.templates, name).to.include.members(templates);
        expect(shown.definitions, name).to.include.members(definitions);
        if (error?.code === 'TEMPLATE_NOT_FOUND') expect(shown.missingFiles, name).to.include(error.missing.name);
        if (error?.code === 'DEFINITION_NOT_FOUND') expect(shown.missingNames, name).to.include(error.missing.name);
      }
    });
  });

  it('reach what is called certain, whatever the conditions, roles, data and preparers', async () => {
    await holds([randomApp, fc.boolean()], ['rendered', 'failed'], async (note, app, compat) => {
      const options = { ...optionsOf(app), compat };
      const graphs = await withApp(options, (read) => app.names.map((name) => pageGraphOf(read, name)));
      for (const graph of graphs) {
        const { templates, error } = await observe(options, graph.name, app.model, { roles: app.roles });
        note(error ? 'failed' : 'rendered');
        if (error) continue;
        expect(graph.errors.map(({ certainty }) => certainty)).not.to.include('certain');
        expect(templates, graph.name).to.include.members(certainIn(graph.templates));
      }
    });
  });
});

describe('render and the tools, on random apps of .tile files', function () {
  this.timeout(600_000);

  const OUTCOMES = ['rendered', 'DEFINITION_NOT_FOUND', 'TEMPLATE_NOT_FOUND', 'ATTRIBUTE_NOT_FOUND'];

  it('reach the same templates, and fail the same pages', async () => {
    await holds([tileApp], OUTCOMES, async (note, app) => {
      const options = optionsOf(app);
      const walked = await withApp(options, (read) => graphOf(read).definitions);
      const { summary } = await check(options);
      expect([...summary.ready, ...summary.blocked, ...summary.atRisk]).to.include.members(TILE_PAGES);
      for (const name of TILE_PAGES) {
        const { graph } = walked.find((each) => each.graph.name === name);
        const { templates, error } = await observe(options, name);
        note(error?.code ?? 'rendered');
        expect([...graph.templates.keys()], name).to.include.members(templates);
        if (error) {
          expect(summary.ready).not.to.include(name);
          expect(
            graph.errors.map((each) => each.error.code),
            name,
          ).to.include(error.code);
        } else {
          expect(summary.blocked).not.to.include(name);
          expect(certainIn(graph.templates), name).to.have.members(templates);
        }
      }
    });
  });

  it('show in explain each file that a render reaches', async () => {
    await holds([tileApp], ['rendered'], async (note, app) => {
      const options = optionsOf(app);
      const { templates, error } = await observe(options, 'p0');
      note(error?.code ?? 'rendered');
      const { text } = await explainAs('text', options, 'p0');
      for (const path of templates) expect(text).to.include(` ${path}`);
    });
  });
});
