// Making one of Intl's formatters takes far longer than using it, so the latest are kept.

import { failExpression, formatLocale, memoize, messageOf, type RenderState } from '../../../../engine/plugin.js';

type FormatterClass<Options, Formatter> = new (locale: string, options: Options) => Formatter;

/** The render's locale, as Intl is given it. */
export function intlLocaleOf(render: RenderState): string {
  return formatLocale(render.options.locale ?? '');
}

/** Returns a function that gives the formatter for a locale and options. */
export function formatterCache<Options, Formatter extends object>(
  FormatterOfIntl: FormatterClass<Options, Formatter>,
): (locale: string, options: Options) => Formatter {
  const formatterOf = memoize((locale: string, optionsJson: string): Formatter => {
    try {
      return new FormatterOfIntl(locale, JSON.parse(optionsJson) as Options);
    } catch (error) {
      return failExpression(`Intl.${FormatterOfIntl.name} refuses its options: ${messageOf(error)}`, undefined, error);
    }
  });
  return (locale, options) => formatterOf(locale, JSON.stringify(options));
}
