// Random applications of components, each compared with what a few closures say that it shows.

import { expect } from 'chai';
import fc from 'fast-check';
import { app } from '../../support/app.js';
import { MODES } from './support.js';

const COMPONENTS = 4;
const MODEL = { data: '<&', yes: true, no: false };

const escape = (value) =>
  String(value ?? '')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;');

// Each piece of a template is its `source`, and a function that shows it for some variables and slots.

const VALUES = ['data', 'prop', 'item', 'loaded'].map((name) => ({
  source: `${name} ?? undefined`,
  of: (tile) => tile[name],
}));
const values = fc.constantFrom(...VALUES);

const SLOTS = ['body', 'top'].map((name) => ({
  source: `<t:slot name="${name}">-</t:slot>`,
  show: (tile) => tile.slots[name]?.() ?? '-',
}));

const tests = fc.constantFrom(
  ...['yes', 'no', 'prop'].map((name) => ({ source: name, of: (tile) => Boolean(tile[name]) })),
  { source: 'item === 1', of: (tile) => tile.item === 1 },
  { source: 'slots.top', of: (tile) => 'top' in tile.slots },
);

const join = (pieces) => ({
  source: pieces.map(({ source }) => source).join(''),
  show: (tile) => pieces.map(({ show }) => show(tile)).join(''),
});

const allValues = join(
  VALUES.map(({ source, of }) => ({ source: `\${${source}},`, show: (tile) => `${escape(of(tile))},` })),
);

const group = (directives, { source }) => `<t:group ${directives}>${source}</t:group>`;

/** The content of a template that may use the components from `first` on, so that none is recursive. */
function contentOf(first, depth = 3) {
  const leaves = [
    fc.constant({ source: '<i>a</i>', show: () => '<i>a</i>' }),
    fc.constant(allValues),
    fc.constantFrom(...SLOTS),
  ];
  if (depth === 0) return fc.oneof(...leaves);
  const inner = contentOf(first, depth - 1);
  const branches = [
    fc.tuple(tests, inner, inner).map(([test, yes, no]) => ({
      source: group(`t:if="${test.source}"`, yes) + group('t:else', no),
      show: (tile) => (test.of(tile) ? yes : no).show(tile),
    })),
    inner.map((body) => ({
      source: group('t:for="item of [1, 2]"', body),
      show: (tile) => [1, 2].map((item) => body.show({ ...tile, item })).join(''),
    })),
    inner.map((body) => ({ source: group('t:fragment="part"', body), show: body.show })),
  ];
  const uses = first < COMPONENTS ? [{ weight: 5, arbitrary: useOf(first, inner) }] : [];
  return fc.array(fc.oneof(...leaves, ...branches, ...uses), { minLength: 1, maxLength: 3 }).map(join);
}

function useOf(first, inner) {
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });
  const index = fc.integer({ min: first, max: COMPONENTS - 1 });
  return fc
    .tuple(index, maybe(values), maybe(inner), maybe(inner), fc.oneof(fc.constant(undefined), tests))
    .map(([index, prop, body, top, test]) => ({
      source: `<x-c${index}${prop ? ` prop="\${${prop.source}}"` : ''}>${body?.source ?? ''}${
        top ? group(`t:slot="top"${test ? ` t:if="${test.source}"` : ''}`, top) : ''
      }</x-c${index}>`,
      show(caller) {
        const { content, definition } = caller.components[index];
        const slots = {
          ...(definition.attributes && { top: () => 'T' }),
          ...(body && { body: () => body.show(caller) }),
        };
        if (top && (test?.of(caller) ?? true)) slots.top = () => top.show(caller);
        const loaded = definition.preparer ? `L${index}` : caller.loaded;
        const given = prop?.of(caller) ?? definition.attributes?.prop;
        return content.show({ ...MODEL, components: caller.components, slots, loaded, prop: given });
      },
    }));
}

const definitionsOf = (index) =>
  fc.oneof(
    fc.constant({}),
    fc.record(
      {
        attributes: fc.constant({ top: 'T', prop: 'P' }),
        preparer: fc.constant(`load${index}`),
        cache: fc.constant('1m'),
        fallback: fc.constant('failed'),
      },
      { requiredKeys: [], noNullPrototype: true },
    ),
  );

const indexes = Array.from({ length: COMPONENTS }, (_, index) => index);
const applications = fc.tuple(
  contentOf(0),
  ...indexes.map((index) =>
    fc.record({
      content: fc.tuple(contentOf(index + 1, 2), fc.subarray(SLOTS)).map(([own, slots]) => join([own, ...slots])),
      definition: definitionsOf(index),
    }),
  ),
);

describe('.tile: random applications of components', () => {
  it('show the same in every mode, from the cache and as a stream', async function () {
    this.timeout(0);
    const property = fc.asyncProperty(applications, async ([page, ...components]) => {
      const files = { '/page.tile': page.source };
      const definitions = {};
      const preparers = {};
      for (const [index, { content, definition }] of components.entries()) {
        files[`/components/c${index}.tile`] = `<script t:setup>const { prop } = props;</script>${content.source}`;
        if (Object.keys(definition).length > 0) definitions[`c${index}`] = definition;
        preparers[`load${index}`] = { load: async () => ({ loaded: `L${index}` }) };
      }
      const expected = page.show({ ...MODEL, components, slots: {} });
      for (const mode of MODES) {
        const errors = [];
        const tiles = app(files, definitions, { ...mode, preparers, onError: (error) => errors.push(error.message) });
        const shown = [await tiles.render('page', MODEL), await new Response(tiles.stream('page', MODEL)).text()];
        expect([...shown, ...errors], JSON.stringify({ mode, files, definitions })).to.eql([expected, expected]);
      }
    });
    await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 40), seed: Number(process.env.SEED ?? 1) });
  });
});
