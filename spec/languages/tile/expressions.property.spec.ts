import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import ts from 'typescript';
import { holdsFor } from '../../support/any-input.js';
import { app } from '../../support/app.js';
import { JAVASCRIPT, modelFor, TYPESCRIPT } from './javascript-grammar.js';

/** Each passes the value of an expression to `see`. */
const PLACES = {
  output: (code) => `<p>\${see((${code}))}</p>`,
  prop: (code) => `<x-see value="\${(${code})}"/>`,
  script: (code) => `<script>f(\${see((${code}))})</script>`,
  let: (code) => `<p t:let="value = ${code}">\${see(value)}</p>`,
  pattern: (code) => `<p t:let="{ a: [value = ${code}] } = { a: [] }">\${see(value)}</p>`,
  for: (code) => `<p t:for="value of [${code}]">\${see(value)}</p>`,
  locals: (code) => `<p t:let="s = s, k0 = k0, a$ = a$, nil = nil" t:for="n of [n]">\${see((${code}))}</p>`,
  setup: (code) => `<script t:setup>const value = ${code}</script>\${see(value)}`,
  definition: () => '<x-defined/>',
};

const SEE = '<script t:setup>const { value } = props</script>${see(value)}';
const SYNTAX_ERROR = 'a syntax error';
const FAILURE = 'a failure';

/** What `evaluate` comes to, and the calls that it makes on the way. */
function outcomeOf(evaluate) {
  const calls = [];
  const value = evaluate(modelFor(calls));
  return inspect({ value, calls }, { depth: null });
}

function inNode(code) {
  const names = [...Object.keys(modelFor([])), 'x', 'absent', 'any', 'unknown', 'T'];
  let evaluate;
  try {
    evaluate = new Function(...names, `return (${code})`);
  } catch {
    return SYNTAX_ERROR;
  }
  try {
    return outcomeOf((model) => evaluate(...Object.values(model)));
  } catch {
    return FAILURE;
  }
}

function inTemplate(source, code, inline) {
  const defined = { template: '/defined.tile', attributes: { a: { expression: `JS:see((${code}))` } } };
  const files = { '/page.tile': source, '/components/see.tile': SEE, '/defined.tile': '<t:slot name="a"/>' };
  try {
    return outcomeOf((model) => {
      const seen = [];
      const see = (value) => (seen.push(value), '');
      const tiles = app(files, source.includes('<x-defined') ? { defined } : undefined, { inline });
      tiles.renderTemplateSync('/page.tile', { ...model, see });
      expect(seen).to.have.length(1);
      return seen[0];
    });
  } catch (error) {
    if (error.code === 'EXPRESSION_SYNTAX') return SYNTAX_ERROR;
    if (error.name === 'TileworkError' && !(error.cause instanceof SyntaxError)) return FAILURE;
    throw error;
  }
}

/** The JavaScript that TypeScript makes of an expression. Undefined if it does not take it. */
function transpiled(code) {
  // It is its checker that refuses `a ?? b || c`.
  if (code.includes('??') && /&&|\|\|/.test(code)) return undefined;
  const options = { compilerOptions: { target: ts.ScriptTarget.ESNext }, reportDiagnostics: true };
  const { outputText, diagnostics } = ts.transpileModule(`(${code})`, options);
  return diagnostics.length > 0 ? undefined : outputText.replace(/^"use strict";|;\s*$/g, '');
}

/** A directive's value ends at its quote, as that of any attribute does. */
function casesOf(expressions) {
  return fc
    .record({ code: expressions, place: fc.constantFrom(...Object.keys(PLACES)), inline: fc.boolean() })
    .map((each) => (/let|pattern|for/.test(each.place) ? { ...each, code: each.code.replaceAll('"', '`') } : each));
}

const isValue = (outcome) => outcome !== SYNTAX_ERROR && outcome !== FAILURE;

describe('an expression in a .tile template', () => {
  it('has the value that Node gives it, or fails as it does there', function () {
    const check = ({ code, place, inline }) => {
      const expected = inNode(code);
      expect(inTemplate(PLACES[place](code), code, inline)).to.equal(expected);
      return isValue(expected);
    };
    holdsFor(this, casesOf(JAVASCRIPT), 0.6, check, 600);
  });

  it('has the value that TypeScript gives it, with lang="ts"', function () {
    holdsFor(this, casesOf(TYPESCRIPT), 0.5, ({ code, place, inline }) => {
      const javascript = transpiled(code);
      if (javascript === undefined || place === 'definition') return false;
      const page = PLACES[place](code);
      const source = place === 'setup' ? page : `<script t:setup></script>${page}`;
      const expected = inNode(javascript);
      if (expected === SYNTAX_ERROR) return false;
      expect(inTemplate(source.replace('t:setup', 't:setup lang="ts"'), code, inline)).to.equal(expected);
      return isValue(expected);
    });
  });

  it('is TypeScript without lang="ts" too, unless it is also JavaScript and has no call with a type', function () {
    holdsFor(this, casesOf(TYPESCRIPT), 0.5, ({ code, place, inline }) => {
      const isTyped = inNode(code) === SYNTAX_ERROR || /\w<\w+>\(/.test(code);
      const javascript = isTyped ? transpiled(code) : code;
      const expected = javascript === undefined ? SYNTAX_ERROR : inNode(javascript);
      if (expected === SYNTAX_ERROR) return false;
      expect(inTemplate(PLACES[place](code), code, inline)).to.equal(expected);
      return isValue(expected);
    });
  });
});
