import fs from 'node:fs';
import path from 'node:path';
import { diskLoader } from '../../lib/index.js';

const FOLDER = path.join(import.meta.dirname, '../../fixtures/conformance');

const URIS = {
  tiles: 'http://tiles.apache.org/tags-tiles',
  tilesx: 'http://tiles.apache.org/tags-tiles-extras',
  c: 'http://java.sun.com/jsp/jstl/core',
  fn: 'http://java.sun.com/jsp/jstl/functions',
  fmt: 'http://java.sun.com/jsp/jstl/fmt',
};
const TAGLIBS = Object.entries(URIS).map(([prefix, uri]) => `<%@ taglib prefix="${prefix}" uri="${uri}" %>`);

/** Each conformance suite, with its container's options. A case's `source` becomes a file of the suite's loader. */
export function readSuites() {
  const names = fs.readdirSync(FOLDER).filter((name) => fs.existsSync(path.join(FOLDER, name, 'cases.json')));
  return names.map((name) => {
    const root = path.join(FOLDER, name);
    const revive = (_, value) => (value?.$date ? new Date(value.$date) : value);
    const suite = JSON.parse(fs.readFileSync(path.join(root, 'cases.json'), 'utf8'), revive);
    const { extension = '.jsp', definitions, contextPath } = suite;
    const sources = new Map();
    const cases = suite.cases.map((spec, index) => {
      const template = spec.source === undefined ? spec.template : `/case${index}${extension}`;
      if (spec.source !== undefined)
        sources.set(template, (extension === '.jsp' ? TAGLIBS.join('') : '') + spec.source);
      return { ...spec, template, model: { ...suite.model, ...spec.model } };
    });
    const disk = diskLoader(root);
    const loader = {
      read: (file) => sources.get(file) ?? disk.read(file),
      list: () => [...disk.list(), ...sources.keys()],
    };
    return { name, root, cases, options: { loader, definitions, contextPath, preparers: preparersOf(suite) } };
  });
}

function preparersOf({ preparers = {} }) {
  const preparerOf =
    (spec) =>
    ({ model, attributes }) => {
      Object.assign(model, spec.model);
      for (const [name, value] of Object.entries(spec.attributes ?? {})) attributes.put(name, value);
      for (const [name, value] of Object.entries(spec.cascaded ?? {})) attributes.put(name, value, { cascade: true });
    };
  return Object.fromEntries(Object.entries(preparers).map(([name, spec]) => [name, preparerOf(spec)]));
}

export function renderCase(tiles, { definition, template, model, locale, roles, params, session, fragments, nonce }) {
  const options = { locale, roles, params, session, fragments, nonce };
  return definition === undefined
    ? tiles.renderTemplate(template, model, options)
    : tiles.render(definition, model, options);
}

/** The page that a case expects, or the words of its error. */
export function expectationOf(spec, compat) {
  const words = compat ? spec.error : (spec.errorSafe ?? spec.error);
  return words ? { words } : { page: compat ? spec.expect : (spec.expectSafe ?? spec.expect) };
}
