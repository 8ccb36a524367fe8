import { isPresent, type Code, type CompiledTag, type Value } from '../../engine/plugin.js';
import { requiredData, requiredValue } from '../../java/tags/attributes.js';
import { escapedIf } from '../../java/tags/output.js';
import { firstPresent, valueOrBody } from '../../java/tags/value-or-body.js';

export const out: CompiledTag = {
  required: ['value'],
  optional: ['default', 'escapeXml'],
  compile(tag, code) {
    const write = (value: Value): Code[] => code.write(escapedIf(tag, code, 'escapeXml', value));
    const data = requiredData(tag, 'value');
    // Joined text is never null, so it needs no default.
    if (data.kind === 'join') return write(data);
    const given = requiredValue(tag, 'value');
    if (!tag.has('default') && !tag.hasBody) return write(given);

    // The body is rendered only where it is needed.
    const { before, value: fallback } = valueOrBody(tag, code, 'default');
    const useFallback = [...before, code.set(tag.variable, code.call(firstPresent, fallback, code.constant('')))];
    const value = code.variable(tag.variable);
    return [code.set(tag.variable, given), code.when(code.call(isPresent, value), [], useFallback), ...write(value)];
  },
};
