// Random applications of .tile files, in which no data decides what is shown.

import fc from 'fast-check';

export const TILE_PAGES = ['p0', 'p1'];
const COMPONENTS = ['c0', 'c1', 'c2', 'c3'];

const slotName = fc.constantFrom('body', 'body', 'side');
const rarely = (rare, usual) => fc.oneof({ arbitrary: rare, weight: 1 }, { arbitrary: usual, weight: 9 });
const sometimes = (value) => fc.constantFrom(value, undefined, undefined);

/** The source of a template that uses the components from `first` on. Now and then it uses any, or a missing one. */
function source(first, depth = 2) {
  if (depth < 0) return fc.constantFrom('', 'text');
  const inner = source(first, depth - 1);
  const name = rarely(fc.constantFrom(...COMPONENTS, 'absent'), fc.constantFrom(...COMPONENTS.slice(first), 'old'));
  const component = fc
    .tuple(name, rarely(fc.constant(''), fc.constant(' title="t"')), inner, fc.option(inner))
    .map(([tag, prop, body, side]) => {
      const slotted = side === null ? '' : `<p t:slot="side">${side}</p>`;
      return `<x-${tag}${prop}>${body}${slotted}</x-${tag}>`;
    });
  const slot = fc.tuple(slotName, inner).map(([each, content]) => `<t:slot name="${each}">${content}</t:slot>`);
  const fragment = inner.map((content) => `<div t:fragment="part">${content}</div>`);
  const piece = fc.oneof(fc.constant('text'), component, slot, rarely(fragment, slot));
  return fc.array(piece, { maxLength: 2 }).map((pieces) => pieces.join(''));
}

/** A definition that only adds attributes to the file of its name. */
const settings = fc.option(
  fc
    .record({
      side: fc.constantFrom('text', '/side.html', '/absent.html', ['text', '/side.html']),
      title: sometimes('t'),
    })
    .map((attributes) => ({ attributes })),
  { nil: undefined, freq: 2 },
);

const byName = (names, arbitraryOf) =>
  fc.record(Object.fromEntries(names.map((name, index) => [name, arbitraryOf(index)])));

export const tileApp = fc
  .record({
    pages: byName(
      TILE_PAGES.map((name) => `/${name}.tile`),
      () => source(0),
    ),
    components: byName(
      COMPONENTS.map((name) => `/components/${name}.tile`),
      (index) => source(index + 1),
    ),
    definitions: byName([...TILE_PAGES, ...COMPONENTS], () => settings),
  })
  .map(({ pages, components, definitions }) => ({
    files: {
      ...pages,
      ...components,
      '/side.html': 'side',
      '/old.jsp': '<tiles:getAsString name="title"/><tiles:insertAttribute name="body" ignore="true"/>',
    },
    definitions: { ...definitions, old: { template: '/old.jsp' } },
  }));
