import type { CompiledTag } from '../../engine/plugin.js';
import { springMessage } from '../../java/spring/message.js';
import { collectParams } from '../../java/tags/params.js';
import { setOrWrite } from '../../java/tags/result.js';
import { currentZone } from '../../java/tags/settings.js';
import { firstPresent } from '../../java/tags/value-or-body.js';
import { ESCAPE_ATTRIBUTES, escapedForTag } from './escape.js';

export const message: CompiledTag = {
  optional: ['code', 'text', 'arguments', 'argumentSeparator', 'message', 'var', 'scope', ...ESCAPE_ATTRIBUTES],
  compile(tag, code) {
    if (!['code', 'text', 'message'].some((name) => tag.has(name))) tag.fail('needs "code", "text" or "message"');
    const { before, params } = collectParams(tag, code);
    const request = code.record({
      code: tag.data('code'),
      text: tag.has('text') ? code.call(firstPresent, tag.value('text'), code.constant('')) : undefined,
      given: tag.value('arguments'),
      separator: tag.data('argumentSeparator'),
      resolvable: tag.data('message'),
    });
    const text = code.call(springMessage, code.context, request, params, currentZone(tag, code));
    return [...before, ...setOrWrite(tag, code, escapedForTag(tag, code, text))];
  },
};
