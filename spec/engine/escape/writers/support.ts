import { expect } from 'chai';
import { app } from '../../../support/app.js';

export const BLOCKED = 'about:invalid#blocked';

/** A container whose reports are kept. */
export function reporting(files, definitions = undefined, options = {}) {
  const reports = [];
  return { tiles: app(files, definitions, { onError: (error) => reports.push(error), ...options }), reports };
}

const ENTITIES = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&#034;': '"', '&#039;': "'" };

/**
 * Renders a source in which each § is the next value, and gives what the values became, with the five entities
 * undone. The page must be the same when the source is a captured body.
 */
export function written(source, values, options = {}) {
  let count = 0;
  const template = source.replaceAll('§', () => `\${v[${count++}]}`);
  const files = { '/direct.html': template, '/captured.html': `<c:set var="b">${template}</c:set>\${b}` };
  const { tiles, reports } = reporting(files, undefined, options);
  const page = tiles.renderTemplateSync('/direct.html', { v: values });
  const blocked = reports.length;
  expect(tiles.renderTemplateSync('/captured.html', { v: values })).to.equal(page);
  const pieces = source.split('§').map((piece) => piece.replace(/[^\w\s]/g, '\\$&'));
  const texts = new RegExp(`^${pieces.join('([^]*)')}$`).exec(page).slice(1);
  return {
    texts: texts.map((text) => text.replace(/&(?:amp|lt|gt|#034|#039);/g, (found) => ENTITIES[found])),
    blocked,
  };
}

export function passes(source, value, options = {}) {
  expect(written(source, [value], options), `${source} with ${value}`).to.eql({ texts: [value], blocked: 0 });
}

export function becomes(source, value, text) {
  expect(written(source, [value]), `${source} with ${value}`).to.eql({ texts: [text], blocked: 0 });
}

export function blocks(source, value, text = BLOCKED, options = {}) {
  expect(written(source, [value], options), `${source} with ${value}`).to.eql({ texts: [text], blocked: 1 });
}
