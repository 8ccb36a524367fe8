import { expect } from 'chai';
import { readDefinitions } from '../../../../lib/engine/definitions/read/index.js';
import { TileworkError } from '../../../../lib/engine/model/errors.js';
import { DEFAULT_LIMITS } from '../../../../lib/engine/model/limits.js';
import { Markup } from '../../../../lib/engine/model/markup.js';

export const CAMPAIGN = { numRuns: Number(process.env.RUNS ?? 300), seed: Number(process.env.SEED ?? 1) };

export const read = (format, content, { limits = {}, ...options } = {}) =>
  readDefinitions(`/tiles.${format}`, content, { limits: { ...DEFAULT_LIMITS, ...limits }, ...options });

export const xml = (body) => `<tiles-definitions>${body}</tiles-definitions>`;
export const inDefinition = (body) => xml(`<definition name="a">${body}</definition>`);
export const json = (definitions) => JSON.stringify({ definitions });

/** Definitions as plain data, without positions and what is unset. Attributes stay in order. */
export function meaningOf(value) {
  if (value instanceof Markup) return String(value);
  if (value instanceof Map || Array.isArray(value)) return [...value].map(meaningOf);
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).filter(([key, member]) => key !== 'position' && member !== undefined);
  return Object.fromEntries(entries.map(([key, member]) => [key, meaningOf(member)]));
}

export function errorOf(action) {
  let outcome;
  try {
    outcome = action();
  } catch (error) {
    outcome = error;
  }
  expect(outcome).to.be.instanceOf(TileworkError);
  return outcome;
}

/** Each row is a file with a `‸` where the error is, and the words of the message. */
export function itRefuses(format, code, rows) {
  for (const [marked, ...words] of rows) {
    it(`refuses ${JSON.stringify(marked.replace(/<\/?tiles-definitions>/g, '')).slice(0, 110)}`, () => {
      const error = errorOf(() => read(format, marked.replace('‸', '')));
      const before = marked.split('‸')[0].split(/\r\n?|\n/);
      for (const word of words) expect(error.message).to.include(word);
      expect(error).to.include({
        code,
        file: `/tiles.${format}`,
        line: before.length,
        column: before.at(-1).length + 1,
      });
    });
  }
}
