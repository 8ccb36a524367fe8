import { app, turn } from './app.js';

export const insert = (name) => `<tiles:insertAttribute name="${name}"/>`;

const FILES = { '/wrap.html': insert('a'), '/value.html': '${v}', '/empty.html': '' };

/** A definition that shows its attribute `a`. */
export const wrapping = (a, more = {}) => ({ template: '/wrap.html', attributes: { a }, ...more });

/** A container with the templates of `wrapping`, which logs no errors. */
export const quiet = (definitions, files = {}, preparers = {}) =>
  app({ ...FILES, ...files }, definitions, { preparers, onError() {} });

/** A preparer whose load fails after a wait. */
export const failing = { load: () => turn().then(() => Promise.reject(new Error('down'))) };
