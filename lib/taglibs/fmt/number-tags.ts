import { toText, type CompiledTag } from '../../engine/plugin.js';
import { parseFormattedNumber } from '../../java/formats/number-parse.js';
import { DIGIT_ATTRIBUTES, formatOfOptions, numberText, type NumberOptions } from '../../java/tags/format-number.js';
import { setOrWrite } from '../../java/tags/result.js';
import { currentLocale } from '../../java/tags/settings.js';
import { valueOrBody } from '../../java/tags/value-or-body.js';
import { recordOfAttributes } from './attributes.js';

export const formatNumberTag: CompiledTag = {
  optional: ['value', 'type', 'pattern', 'currencyCode', 'currencySymbol', ...DIGIT_ATTRIBUTES, 'var', 'scope'],
  compile(tag, code) {
    const { before, value } = valueOrBody(tag, code);
    const options = code.record({
      type: tag.data('type'),
      pattern: tag.value('pattern'),
      code: tag.data('currencyCode'),
      symbol: tag.value('currencySymbol'),
    });
    const hasDigits = DIGIT_ATTRIBUTES.some((name) => tag.has(name));
    const digits = hasDigits ? recordOfAttributes(tag, code, DIGIT_ATTRIBUTES) : undefined;
    return [...before, ...setOrWrite(tag, code, code.call(numberText, value, currentLocale(code), options, digits))];
  },
};

export const parseNumberTag: CompiledTag = {
  optional: ['value', 'type', 'pattern', 'parseLocale', 'integerOnly', 'var', 'scope'],
  compile(tag, code) {
    const { before, value } = valueOrBody(tag, code);
    const locale = currentLocale(code, tag.data('parseLocale'));
    const options = recordOfAttributes(tag, code, ['type', 'pattern']);
    const number = code.call(numberFrom, value, locale, options, tag.flag('integerOnly'));
    return [...before, ...setOrWrite(tag, code, number)];
  },
};

export function numberFrom(
  value: unknown,
  locale: string,
  options: NumberOptions,
  integerOnly: boolean,
): number | bigint | undefined {
  const text = toText(value);
  return text === '' ? undefined : parseFormattedNumber(text, formatOfOptions(locale, options), integerOnly);
}
