import { expect } from 'chai';
import fc from 'fast-check';
import path from 'node:path';
import { createContainer, memoryLoader } from '../../../lib/index.js';
import { check } from '../../../lib/tools/check/index.js';
import { loadConfig } from '../../../lib/tools/config.js';
import { PROJECT } from '../../support/disk.js';
import { randomApp } from '../../support/random-app.js';
import { readSuites, renderCase } from '../../support/suites.js';

const SETTINGS = { numRuns: Number(process.env.RUNS ?? 100), seed: Number(process.env.SEED ?? 7) };

// Apps with no conditions, data or preparers, of which everything can be known.

const one = (...values) => fc.constantFrom(...values);
const often = (usual, rare, weight = 8) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const perhaps = (arbitrary) => often(one(undefined), arbitrary, 2);
const name = one('a', 'b');
const template = often(one('/t0.html', '/t1.html', '/t2.html', '/leaf.html', '/leaf.html'), one('/none.html'), 20);
const value = often(one('text'), fc.oneof(template, one('d1', 'd2', 'p/leaf')), 1);
const join = (arbitrary, maxLength) => fc.array(arbitrary, { maxLength }).map((parts) => parts.join(''));
const puts = join(
  fc
    .tuple(name, value, fc.boolean())
    .map(([n, v, c]) => `<tiles:putAttribute name="${n}" value="${v}" cascade="${c}"/>`),
  2,
);
const tag = (kind, attributes, body = one('')) =>
  fc.tuple(attributes, body).map(([written, inner]) => `<tiles:${kind} ${written}>${inner}</tiles:${kind}>`);
const named = fc
  .tuple(name, one('', ' ignore="true"', ' defaultValue="/leaf.html"'))
  .map(([n, more]) => `name="${n}"${more}`);
const piece = fc.oneof(
  { weight: 4, arbitrary: tag('insertAttribute', named, puts) },
  { weight: 2, arbitrary: fc.oneof(tag('getAsString', named), puts, tag('importAttribute', one('name="a"'))) },
  {
    weight: 1,
    arbitrary: tag(
      'insertTemplate',
      template.map((file) => `template="${file}"`),
      puts,
    ),
  },
  { weight: 1, arbitrary: tag('insertDefinition', one('name="d1"', 'name="d2"', 'name="p/leaf"'), puts) },
  { weight: 1, arbitrary: template.map((file) => `<jsp:include page="${file}"/>`) },
);
const attribute = fc.record({ value, cascade: fc.boolean() });
const definition = (parent) =>
  fc.record({
    template,
    extends: perhaps(one(parent)),
    attributes: fc.record({ a: attribute, b: attribute }, { requiredKeys: [] }),
  });
const plainApp = fc.record({
  files: fc.record({
    '/leaf.html': one('L'),
    ...Object.fromEntries([0, 1, 2].map((n) => [`/t${n}.html`, join(piece, 2)])),
  }),
  definitions: fc.record({
    d0: definition('d1'),
    d1: definition('d2'),
    d2: definition(undefined),
    other: definition('d2'),
    'p/*': one({ template: '/{1}.html' }),
  }),
});

const optionsOf = ({ files, definitions, preparers }, compat) => ({
  loader: memoryLoader({ ...files, '/tiles.json': JSON.stringify({ definitions }, null, 1) }),
  limits: { tileDepth: 40 },
  preparers,
  compat,
});
const renders = (tiles, ...args) =>
  tiles.render(...args).then(
    () => true,
    () => false,
  );
const isExact = (page) => !page.includes('*');

describe('check, against real renders', function () {
  this.timeout(600_000);

  it('calls a page without conditions ready exactly if it renders', async () => {
    const seen = new Set();
    const property = fc.asyncProperty(plainApp, async (app) => {
      const { summary } = await check(optionsOf(app, false));
      const tiles = createContainer(optionsOf(app, false));
      expect(summary.atRisk).to.eql([]);
      for (const page of [...summary.ready, ...summary.blocked].filter(isExact)) {
        seen.add(summary.ready.includes(page));
        expect(await renders(tiles, page), page).to.equal(summary.ready.includes(page));
      }
    });
    await fc.assert(property, SETTINGS);
    expect(seen.size).to.equal(2);
  });

  it('calls no page blocked that renders, whatever the conditions, roles and preparers', async () => {
    const property = fc.asyncProperty(randomApp, fc.boolean(), async (app, compat) => {
      const { summary } = await check(optionsOf(app, compat));
      const tiles = createContainer(optionsOf(app, compat));
      for (const page of summary.blocked.filter(isExact))
        expect(await renders(tiles, page, app.model, { roles: app.roles }), page).to.equal(false);
    });
    await fc.assert(property, SETTINGS);
  });

  for (const { name: suite, cases, options } of readSuites()) {
    it(`reports no error for what renders in the suite ${suite}`, async () => {
      const { findings, summary } = await check(options);
      const tiles = createContainer(options);
      // A missing file is an error even under a condition that a case does not meet.
      const errors = findings.filter(({ severity, code }) => severity === 'error' && code !== 'TEMPLATE_NOT_FOUND');
      const reported = new Set([...summary.blocked, ...errors.map(({ file }) => file)]);
      const rendered = [];
      for (const each of cases.filter(({ definition, source, template }) =>
        reported.has(definition ?? (source && template)),
      ))
        await renderCase(tiles, each).then(() => rendered.push(each.name), String);
      expect(rendered).to.eql([]);
    });
  }

  it('finds nothing in the demo', async () => {
    const { findings } = await check(loadConfig(path.join(PROJECT, 'fixtures/demo/tilework.config.js'), undefined));
    expect(findings).to.eql([]);
  });
});
