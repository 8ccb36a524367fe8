// `formatNumber` and `formatDate`.

import { describeValue, failExpression, isText, type Frame, type RenderState } from '../../../engine/plugin.js';
import { dateText } from './intl/dates.js';
import { numberText } from './intl/numbers.js';

export function formatNumber(render: RenderState, _frame: Frame, value: unknown, options?: unknown): string {
  return numberText(render, value, optionsOf('formatNumber', options, '{ maximumFractionDigits: 2 }'));
}

export function formatDate(render: RenderState, _frame: Frame, value: unknown, options?: unknown): string {
  return dateText(render, value, optionsOf('formatDate', options, "{ dateStyle: 'medium' }"));
}

function optionsOf(functionName: string, options: unknown, example: string): object {
  if (options == null) return {};
  if (typeof options === 'object' && !Array.isArray(options) && !isText(options)) return options;
  return failExpression(
    `The options of ${functionName} must be an object, and not ${describeValue(options)}`,
    `It takes those of Intl, such as ${example}.`,
  );
}
