import { expect } from 'chai';
import { app, failureOf } from '../support/app.js';

const URIS = {
  spring: 'http://www.springframework.org/tags',
  sec: 'http://www.springframework.org/security/tags',
  bean: 'http://struts.apache.org/tags-bean',
  logic: 'http://struts.apache.org/tags-logic',
};
const TAGLIBS = Object.entries(URIS).map(([prefix, uri]) => `<%@ taglib prefix="${prefix}" uri="${uri}" %>`);

/** Renders a template that has the Spring and Struts libraries declared. */
export function render(source, { files = {}, definitions, model = {}, options = {}, ...renderOptions } = {}) {
  const tiles = app({ ...files, '/page.jsp': TAGLIBS.join('') + source }, definitions, options);
  return tiles.renderTemplateSync('/page.jsp', model, renderOptions);
}

/** A test of each row: a template, its page, and its page with `compat` if that differs. */
export function pages(setting, rows) {
  for (const [source, safe, compat = safe] of rows) {
    it(source, () => {
      expect(render(source, setting)).to.equal(safe);
      expect(render(source, { ...setting, options: { ...setting.options, compat: true } }), 'compat').to.equal(compat);
    });
  }
}

/** A test of each row: a template, the code of its error in both modes, and words of the message. */
export function errors(setting, rows) {
  for (const [source, code, words] of rows) {
    it(`refuses ${source}`, async () => {
      for (const compat of [false, true]) {
        const error = await failureOf(() => render(source, { ...setting, options: { ...setting.options, compat } }));
        expect(error).to.include({ code, file: '/page.jsp', line: 1 });
        expect(error.message).to.include(words);
      }
    });
  }
}
