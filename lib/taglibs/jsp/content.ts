// `jsp:attribute` and `jsp:body`, which give their content to the tag around them, and `jsp:text`.

import type { CompiledTag } from '../../engine/plugin.js';

const strayContent = 'has <jsp:attribute> or <jsp:body>, so the rest of its content must be in <jsp:body>';

export const attribute: CompiledTag = {
  supplies: { part: 'attribute', strayContent },
  required: ['name'],
  optional: ['trim'],
  compile: (tag, code) => code.capture(tag.variable, tag.body(), tag.literal('trim') !== 'false'),
};

export const body: CompiledTag = { supplies: { part: 'body', strayContent }, compile: (tag) => tag.body() };

export const text: CompiledTag = { compile: (tag) => tag.body() };
