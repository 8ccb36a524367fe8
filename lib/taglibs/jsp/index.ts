import type { CompiledTag, TagLibrary } from '../../engine/plugin.js';
import { includePath } from '../../java/tags/escaped.js';
import { collect } from '../../java/tags/result.js';
import { beanValue } from '../struts/beans.js';
import { firstPresent, valueOrBody } from '../tiles/arguments.js';
import { useBean } from './use-bean.js';

export function addParam(params: unknown[], name: unknown, value: unknown): void {
  params.push([name, value]);
}

/** A name and a value for the nearest of `owners`, whose variable holds a list of such pairs. */
export function paramTag(...owners: string[]): CompiledTag {
  return {
    required: ['name'],
    optional: ['value'],
    inside: owners,
    compile(tag, code) {
      const { before, value } = valueOrBody(tag, code);
      const list = code.variable(tag.closest(...owners)!.variable);
      const given = value && code.call(firstPresent, value, code.constant(''));
      return [...before, code.run(code.call(addParam, list, tag.data('name'), given))];
    },
  };
}

const include: CompiledTag = {
  required: ['page'],
  optional: ['flush'],
  compile(tag, code) {
    const [{ before, items }, template] = [collect(tag, code), includePath(tag, code, 'page')];
    return [...before, code.insert('include', items ? { template, params: items } : { template })];
  },
};

const strayContent = 'has <jsp:attribute> or <jsp:body>, so the rest of its content must be in <jsp:body>';

const attribute: CompiledTag = {
  supplies: { part: 'attribute', strayContent },
  required: ['name'],
  optional: ['trim'],
  compile: (tag, code) => code.capture(tag.variable, tag.body(), tag.literal('trim') !== 'false'),
};

const text: CompiledTag = { compile: (tag) => tag.body() };

const body: CompiledTag = { ...text, supplies: { part: 'body', strayContent } };

const getProperty: CompiledTag = {
  required: ['name', 'property'],
  empty: true,
  // Unlike EL, it prints a property that is null as Java does.
  compile: (tag, code) => code.write(code.call(firstPresent, beanValue(tag, code), code.constant('null'))),
};

export const jsp: TagLibrary = {
  family: 'jsp',
  prefix: 'jsp',
  tags: { include, param: paramTag('include'), attribute, body, text, useBean, getProperty },
};
