import type { CompiledTag } from '../../engine/plugin.js';
import { includePath, includeWithParams } from '../../java/tags/include.js';

export const include: CompiledTag = {
  required: ['page'],
  optional: ['flush'],
  compile(tag, code) {
    const { before, include } = includeWithParams(tag, code, includePath(tag, code, 'page'));
    return [...before, include];
  },
};
